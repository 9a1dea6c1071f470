;; Primitives for iterative lazy algorithms. These promises are those of R7RS.
(define-library (srfi 45)
  (export delay lazy force eager)
  (import (tarry core))
  (begin
    ;;; (lazy expression) is a promise of what the expression's promise gives; the same as delay-force.
    (define-syntax lazy (syntax-rules () ((_ expression) (delay-force expression))))

    ;;; A promise of a value that is already computed, even if that is itself a promise.
    (define (eager value) (if (promise? value) (delay value) (make-promise value)))))
