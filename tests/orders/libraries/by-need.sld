#!lazy-memo
(define-library (libraries by-need)
  (export choose twice call-with-failure suspended)
  (import (scheme base))
  (begin
    (define (choose test yes no) (if test yes no))
    (define (twice x) (list x x))
    (define (call-with-failure receiver) (receiver (error "the operand was evaluated")))
    (define suspended (choose #t (+ 1 2) 0))))
