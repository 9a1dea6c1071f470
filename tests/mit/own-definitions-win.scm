;; Names that are defined further down.
(define (early) (list (use 1) (let1 2) (push! 3 4) (format 5) (make-cell) (declare) time))
(define (use x) 'use)
(define (let1 x) 'let1)
(define (push! x y) 'push)
(define (format x) 'format)
(define (make-cell) 'cell)
(define (declare) 'declare)
(define time 'time)
(early) ;=> (use let1 push format cell declare time)

;; Names that are defined where no look ahead can see, as in a later file or at the REPL.
(eval '(define (blind stack)
         (list (pop! stack) (inc! (car stack)) (dec! (cadr stack) 1 2) (cut) (receive stack)
               (dotimes 3 stack) (map inc! stack))))
(for-each (lambda (name) (eval `(define (,name . operands) ',name)))
          '(pop! inc! dec! cut receive dotimes))
(blind '(1 2)) ;=> (pop! inc! dec! cut receive dotimes (inc! inc!))

;; Built-ins keep their own meanings.
(define (print x) 'mine)
(define (condition? x) #f)
(warn "still") ;=> ;Warning: still

;; A call that the procedural macro of the same name would refuse.
(define (refused) (list (use-modules 1 2) (define-structure 3)))
(define (use-modules a b) (+ a b))
(define (define-structure a) a)
(refused) ;=> (3 3)
