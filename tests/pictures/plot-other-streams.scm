;; The streams of SRFI 41 and of Racket have types of their own, and are forced as little.
(import (tarry plot) (prefix (srfi 41) srfi:) (prefix (racket stream) racket-))
(define (noted n) (display n) n)
(define (srfi-from n) (srfi:stream-cons (noted n) (srfi-from (+ n 1))))
(define (racket-from n) (racket-stream-cons (noted n) (racket-from (+ n 1))))
(picture? (plot-picture (srfi-from 1) (racket-from 5) srfi:stream-null 'count 3))
;=> 123567
;=> #t
