;; Further numeric procedures of MIT Scheme, Gauche, Chicken and Guile.

;;; The number minus one.
(define (1- number) (- number 1))

;;; Whether the value is an exact integer above zero.
(define (exact-positive-integer? value) (and (exact-integer? value) (> value 0)))

;;; The quotient of two integers, rounded down.
(define (integer-floor dividend divisor) (floor (/ dividend divisor)))

;;; The quotient of two integers, rounded up.
(define (integer-ceiling dividend divisor) (ceiling (/ dividend divisor)))

;;; The quotient of two integers, rounded to the nearest, and to the even one from halfway.
(define (integer-round dividend divisor) (round (/ dividend divisor)))

;;; The quotient of two integers, rounded towards zero.
(define (integer-truncate dividend divisor) (truncate (/ dividend divisor)))

;;; The logarithm to the base 2.
(define (log2 number) (%logarithm number 2))

;;; The logarithm to the base 10.
(define (log10 number) (%logarithm number 10))

;; A quotient of logarithms can miss the whole number that a power of the base should give.
(define (%logarithm number base)
  (let ((result (/ (log number) (log base))))
    (if (and (real? result) (finite? result) (= (expt base (round result)) number)) (round result) result)))

;;; The complex number with the opposite imaginary part.
(define (conjugate number) (make-rectangular (real-part number) (- (imag-part number))))

;;; An exact integer times a power of two.
(define (shift-left integer count) (arithmetic-shift integer count))

;;; An exact integer divided by a power of two, rounded down.
(define (shift-right integer count) (arithmetic-shift integer (- count)))

;;; The same as arithmetic-shift.
(define ash arithmetic-shift)

;;; The same as bitwise-and.
(define logand bitwise-and)

;;; The same as bitwise-ior.
(define logior bitwise-ior)

;;; The same as bitwise-xor.
(define logxor bitwise-xor)

;;; Like /, but the result is inexact.
(define (/. number . others) (apply / (inexact number) (map inexact others)))

;;; A number itself, the number that a string spells, or 0.
(define (x->number value) (cond ((number? value) value) ((and (string? value) (string->number value))) (else 0)))

;;; What x->number gives, rounded to an exact integer.
(define (x->integer value) (round->exact (x->number value)))

;;; A random exact integer from zero up to but not including 2 to the power 31.
(define (sys-random) (random 2147483648))
