(import (srfi 41))
(stream-car (cons-stream 1 '())) ;!! stream-car expects a SRFI 41 stream
(stream-cdr stream-null) ;!! stream-cdr: the empty stream
(stream-null? (stream-cdr (stream-cons 1 2))) ;!! stream-cons expects a SRFI 41 stream
(define-stream (forgetful) '())
(stream-length (forgetful)) ;!! forgetful expects a SRFI 41 stream
(stream-take -1 stream-null) ;!! stream-take: the count is negative
(stream-ref (stream 1) 1) ;!! stream-ref: index 1 is past the end
(stream-match (stream 1) (() 'empty)) ;!! stream-match: no pattern matches
(stream-range 1 'x) ;!! stream-range expects a real number
