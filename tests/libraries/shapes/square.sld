(define-library (shapes square)
  (include-library-declarations "square-exports.ss")
  (cond-expand (tarry (import (scheme base) (scheme write))) (else))
  (include "square-area.ss")
  (begin
    (define (perimeter side) (* 4 side))
    (display "loading\n")))
