;; A program's own definitions do not change the built-in procedures.
(define (map f items) 'mine)
(define (reverse items) 'mine)
(define (append a b) 'mine)
(list (map 1 2) (flatmap list '(1 2)) (sort '(2 1) <)) ;=> (mine (1 2) (1 2))
