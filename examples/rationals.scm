;; Every positive rational exactly once.

;; The Calkin-Wilf tree has 1 at its root, and x/(x + 1) and x + 1 below each x. Read row by row,
;; it is the root followed by the children of everything in it.
(define (children x) (stream (/ x (+ x 1)) (+ x 1)))
(define rationals (cons-stream 1 (stream-append-map children rationals)))

(ss rationals) ;=> (1 1/2 2 1/3 3/2 2/3 3 1/4 4/3 3/5 ...)

;; Each element also follows from the one before it alone.
(import (only (base lazy) iterate))
(define (successor x) (/ 1 (- (+ (* 2 (floor x)) 1) x)))

(equal? (stream-head rationals 200) (stream-head (iterate successor 1) 200)) ;=> #t

;; So any of them turns up after a finite wait.
(define (position x)
  (let search ((s rationals) (index 0))
    (if (= (stream-car s) x) index (search (stream-cdr s) (+ index 1)))))

(position 22/7) ;=> 518
