#lang racket
(define (noted value) (printf "~a " value) value)
(define s (stream-cons (noted 1) (noted (list 2 3))))
(stream? (stream-rest s)) ;=> #t
(stream-length s) ;=> (2 3) 3
(list (stream-first s) (stream-first s)) ;=> 1 '(1 1)
(define (from n) (stream-cons n (from (+ n 1))))
(stream->list (stream-take (stream-filter odd? (stream-map sqr (from 0))) 3)) ;=> '(1 9 25)
(stream-ref (stream-append (stream (/ 1 0)) '(a) (for/stream ([i (in-naturals)]) (- i))) 4) ;=> -2
(stream-first empty-stream) ;!! the empty stream has no elements
(define loop (stream-cons 1 (stream-rest loop)))
(stream-ref loop 1) ;!! stream: reentrant or broken delay
(list (force (lazy (delay 1 2))) (force 3)) ;=> '(2 3)
