;; heavy
;; Iterators and generators.
(import (tarry iter))
(define one (iter '(1 2 3)))
(define two (iter '(1 2 3)))
(define three (iter two))
(list (next one) (next two) (next three) (next one) (eq? two three)) ;=> (1 1 2 2 #t)
(next two) ;=> 3
(next two 'none) ;=> none
(guard (e ((stop-iteration? e) 'stopped)) (next two)) ;=> stopped
(for (x #(1 2)) (displayln x))
;=> 1
;=> 2

(define loud (iter-map (lambda (x) (displayln x) (* x x)) '(3 4)))
(next loud)
;=> 3
;=> 9
(iter->list (iter-filter odd? '(1 2 3))) ;=> (1 3)
(iter->list (iter-zip "ab" (integers-starting-from 0))) ;=> ((#\a 0) (#\b 1))
(iter->vector (reversed '(1 2 3))) ;=> #(3 2 1)
(reversed (iter '(1 2 3))) ;!! not reversible
(sorted (iter '(3 1 2)) <) ;=> (1 2 3)

(define-generator (both a b) (yield-from a) (yield-from b))
(iter->list (both '(1 2) #(3))) ;=> (1 2 3)
(define-generator (countdown k) (when (> k 0) (yield k) (yield-from (countdown (- k 1)))))
(iter->list (countdown 3)) ;=> (3 2 1)
;; Delegation costs the same at any depth.
(length (iter->list (countdown 1000000))) ;=> 1000000
(define-generator (chatty) (displayln "started") (for-each yield '(a b)))
(define g (chatty))
(next g)
;=> started
;=> a
(ss (iter->stream (countdown 3))) ;=> (3 2 1)

;; An iterator is a SRFI 158 generator.
(import (only (srfi 158) generator->list make-iota-generator))
(generator->list (countdown 2)) ;=> (2 1)
(iter->list (make-iota-generator 3)) ;=> (0 1 2)
