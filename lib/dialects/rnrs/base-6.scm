;; rnrs/base-6: what R6RS's base library has that the defaults lack.

;;; (error who "message" irritant ...) raises an error.
(define (rnrs:error who message . irritants)
  (apply error (if who (racket:format "~a: ~a" who message) message) irritants))

;;; Like error, for a procedure that was called wrongly.
(define assertion-violation rnrs:error)

;;; The remainder that is never negative.
(define (mod dividend divisor) (- dividend (* divisor (div dividend divisor))))

;;; The quotient that goes with mod.
(define (div dividend divisor) ((if (negative? divisor) ceiling floor) (/ dividend divisor)))

;;; The results of div and mod, as two values.
(define (div-and-mod dividend divisor) (values (div dividend divisor) (mod dividend divisor)))
