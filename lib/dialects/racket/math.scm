;; racket/math.

;;; The ratio of a circle's circumference to its diameter.
(define pi 3.141592653589793)

;;; A number times itself.
(define (sqr number) (* number number))

;;; 1, -1 or 0, as the number is positive, negative or zero; inexact if the number is.
(define (sgn number)
  (let ((one (if (exact? number) 1 1.))) (cond ((> number 0) one) ((< number 0) (- one)) (else number))))

;;; A complex number with its imaginary part negated.
(define (conjugate number) (make-rectangular (real-part number) (- (imag-part number))))

;;; The hyperbolic sine.
(define (sinh number) (/ (- (exp number) (exp (- number))) 2))

;;; The hyperbolic cosine.
(define (cosh number) (/ (+ (exp number) (exp (- number))) 2.))

;;; The hyperbolic tangent.
(define (tanh number)
  (if (and (real? number) (> (abs number) 20)) (inexact (sgn number)) (/ (sinh number) (cosh number))))

;;; The nearest exact integer, and the even one of two that are as near.
(define (exact-round number) (exact (round number)))

;;; The greatest exact integer that is not above the number.
(define (exact-floor number) (exact (floor number)))

;;; The least exact integer that is not below the number.
(define (exact-ceiling number) (exact (ceiling number)))

;;; The exact integer part of a number.
(define (exact-truncate number) (exact (truncate number)))

;;; An angle in radians.
(define (degrees->radians degrees) (* degrees (/ pi 180)))

;;; An angle in degrees.
(define (radians->degrees radians) (* radians (/ 180 pi)))

;;; The exponent of the greatest power of ten that is not above a positive number.
(define (order-of-magnitude number)
  (if (not (and (rational? number) (> number 0))) (%wrong-type 'order-of-magnitude "a positive number" number))
  (let* ((digits (lambda (part) (string-length (number->string (part (exact number))))))
         (guess (- (digits numerator) (digits denominator))))
    (if (< (exact number) (expt 10 guess)) (- guess 1) guess)))

;;; The same as exact-nonnegative-integer?.
(define natural? exact-nonnegative-integer?)

;;; Whether the value is an integer above zero.
(define (positive-integer? value) (and (integer? value) (> value 0)))

;;; Whether the value is an integer below zero.
(define (negative-integer? value) (and (integer? value) (< value 0)))

;;; Whether the value is an integer that is not above zero.
(define (nonpositive-integer? value) (and (integer? value) (<= value 0)))

;;; Whether the value is an integer that is not below zero.
(define (nonnegative-integer? value) (and (integer? value) (>= value 0)))
