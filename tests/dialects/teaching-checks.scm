#lang racket
(require test-engine/racket-tests)
(check-expect (double 1) 2)
(check-within (list (double 1.01)) '(2) 0.1)
(check-error (error "no") "no")
(check-satisfied (double 1) even?)
(check-member-of (double 1) 1 2)
(check-range (double 1) 1 3)
(define (double number) (* number 2))
(test) ;=> All 6 tests passed!
