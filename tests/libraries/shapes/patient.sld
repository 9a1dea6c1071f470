#!lazy
(define-library (shapes patient)
  (export first-of skips)
  (import (scheme base))
  (begin
    (define (first-of a b) a)
    (define (skips) (first-of 'skipped (/ 1 0)))))
