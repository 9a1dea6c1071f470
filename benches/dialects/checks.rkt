#lang racket
(require rackunit rackunit/text-ui)

(define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))

(run-tests (test-suite "factorial"
             (check-equal? (factorial 5) 120)
             (check-exn exn:fail? (lambda () (factorial 'five)))))
