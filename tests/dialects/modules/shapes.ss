#lang racket
(provide (struct-out square) area (rename-out [tally count-of-areas]) twice)
(define tally 0)
(define (area shape) (twice (set! tally (+ tally 1))) (* (square-side shape) (square-side shape)))
(define-syntax twice (syntax-rules () ((_ form) (begin form form))))
(struct square (side) #:transparent)
(define hidden 'hidden)
'shapes-ran
(module+ extras (provide shown) (define shown (list hidden)))
