(define (size tree) (if (pair? tree) (+ 1 (size (cdr tree))) 0))
(define (last-of items) (if (null? (cdr items)) (car items) (last-of (cdr items))))
(trace size last-of)
(size '(a))
;=> (size (a))
;=> | (size ())
;=> | => 0
;=> => 1
;=> 1
(last-of '(a b))
;=> (last-of (a b))
;=> tail call (last-of (b))
;=> => b
;=> b

;; An error leaves no indentation behind, and tracing twice is tracing once.
(last-of '())
;=> (last-of ())
;!! cdr expects a pair
(trace size)
(size 5)
;=> (size 5)
;=> => 0
;=> 0
(untrace size)
(size '(a b)) ;=> 2
(define five 5)
(trace five) ;!! trace expects a procedure
(trace (square 2)) ;!! take the bare name of a procedure, not (square 2)
(untrace 'square) ;!! take the bare name of a procedure
