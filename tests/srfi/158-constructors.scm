(import (srfi 158))
(define (five g) (generator->list g 5))
(map five (list (generator) (circular-generator 1 2) (make-iota-generator 2) (make-iota-generator 2.0 1 0.5)))
;=> (() (1 2 1 2 1) (0 1) (1.0 1.5))
(map five (list (make-range-generator 7) (make-range-generator 1 2.5) (make-range-generator 1 2 0.5)))
;=> ((7 8 9 10 11) (1 2) (1.0 1.5))
(map five (list (vector->generator #(a b c) 1) (reverse-vector->generator #(a b c d) 1 3)
                (string->generator "abc" 0 1) (bytevector->generator (bytevector 7 8) 2)))
;=> ((b c) (c b) (#\a) ())
(five (make-unfold-generator null? length cdr '(a b))) ;=> (2 1)
(five (make-for-each-generator vector-for-each #(1 2))) ;=> (1 2)

;; The yield of one generator may be called from inside another that it is running.
(five (make-coroutine-generator
       (lambda (outer)
         (generator-for-each outer (make-coroutine-generator (lambda (inner) (inner 1) (outer 2) (inner 3)))))))
;=> (1 2 3)
