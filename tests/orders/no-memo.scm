;; flags: --no-memo
(define tested '())
(define (keep? n) (set! tested (cons n tested)) (= 0 (remainder n 3)))
(define s (stream-filter keep? (integers-starting-from 0)))
(list (stream-ref s 1) (stream-ref s 1)) ;=> (3 3)
(reverse tested) ;=> (0 1 2 3 1 2 3)

;; Without memoization, the additions for the Fibonacci numbers grow exponentially.
(define additions 0)
(define (add a b) (set! additions (+ additions 1)) (+ a b))
(define fibs (cons-stream 0 (cons-stream 1 (stream-map add fibs (stream-cdr fibs)))))
(list (stream-ref fibs 10) additions) ;=> (55 221)

(define runs 0)
(define chained (delay-force (begin (set! runs (+ runs 1)) (delay runs))))
(list (force chained) (force chained) (force (make-promise 7))) ;=> (1 2 7)

;; A lazy-memo parameter is not a promise, and a port cannot be read twice.
((lambda ((x lazy-memo)) (list x x)) (begin (set! runs (+ runs 1)) runs)) ;=> (3 3)
(define characters (port->stream (open-input-string "abc")))
(list (stream->list characters) (stream->list characters)) ;=> ((#\a #\b #\c) (#\a #\b #\c))
(import (only (base lazy) at) (prefix (srfi 41) even-))
(list (at 2 s) (at 2 s)) ;=> (6 6)
(define delayed (even-port->stream (open-input-string "ab")))
(list (even-stream->list delayed) (even-stream->list delayed)) ;=> ((#\a #\b) (#\a #\b))
