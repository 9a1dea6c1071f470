;; A hundred elements are one that is already there, and ninety-nine tails.
(import (tarry plot))
(define forced 0)
(define (counting n) (cons-stream n (begin (set! forced (+ forced 1)) (counting (+ n 1)))))
(define (tails . options) (set! forced 0) (apply plot-picture (counting 1) options) forced)
(tails) ;=> 99
(tails 'count 5) ;=> 4
(tails 'count 1) ;=> 0
