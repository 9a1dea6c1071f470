(import (base lazy))
(define by-tail (stream 1 (tail by-tail)))
(tail by-tail) ;!! re-entrant
(define by-select (stream 1 (select even? by-select)))
(at 1 by-select) ;!! re-entrant
(define by-drop (stream 1 (drop 2 by-drop)))
(take 2 by-drop) ;!! re-entrant
(define chained (delay-force (begin (force chained) (delay 1))))
(force chained) ;!! re-entrant

;; A stream may use its own earlier elements.
(define doubles (stream 1 (collect (lambda (n) (* n 2)) doubles)))
(take 5 doubles) ;=> (1 2 4 8 16)

;; A promise that was left by a continuation is no longer running.
(define leave #f)
(define p (delay (if leave (leave 'left) 'stayed)))
(call/cc (lambda (k) (set! leave k) (force p))) ;=> left
(set! leave #f)
(force p) ;=> stayed
