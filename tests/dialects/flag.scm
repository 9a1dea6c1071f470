;; flags: --dialect scheme
(define (add x [y 1]) (+ x y))
(list 'a (add 1) (read (open-input-string "{b}"))) ;=> (a 2 (b))
