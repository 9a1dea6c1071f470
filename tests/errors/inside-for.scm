#lang racket
;; The body of a `for` is a part of the procedure around it.
(define (fail x) (car x))
(define (each items) (for ([x items]) (fail x)))
(each '(1)) ;!! , in each
(define (gather n) (length (for/list ([i (in-range n)]) (car i))))
(gather 2) ;!! car expects
(define (pairs n)
  (for*/sum ([i n] [j n] #:when (> j 0)) (let loop ([k j]) (if (> k 0) (loop (- k 1)) (fail k)))))
(pairs 2) ;!! = in fail
(define (folding n) (for/fold ([sum 0]) ([i n]) ((lambda (k) (car k)) i)))
(folding 2) ;!! car expects
(for ([x '(1)]) (fail x)) ;!! = in fail
