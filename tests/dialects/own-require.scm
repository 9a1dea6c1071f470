#lang racket
;; The textbook's require is the program's own, wherever it is defined.
(define (even-one) (let ((n (amb 1 2 3))) (require (even? n)) n))
(define (require ok?) (when (not ok?) (amb)))
(require #t)
(even-one) ;=> 2
