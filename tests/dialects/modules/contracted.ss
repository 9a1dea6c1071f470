#lang racket
(provide (contract-out [half (-> even-integer? integer?)] [broken (-> integer? string?)]
                       [size (-> (stream/c integer?) any)] [limit integer?])
         half-of-three)
(define (even-integer? value) (and (integer? value) (even? value)))
(define (half number) (/ number 2))
(define (broken number) number)
(define (size stream) (stream-length stream))
(define limit 3)
(define half-of-three (half 3))
