;; Arithmetic, where Racket differs from the defaults. Most of it follows from one rule: an exact zero
;; or one that decides a result makes that result exact.

;;; The first number divided by the others, or the reciprocal of one. Exact zero over a float is zero.
(define racket:/
  (case-lambda
    ((dividend divisor) (if (and (eq? dividend 0) (number? divisor) (inexact? divisor)) 0 (/ dividend divisor)))
    ((divisor) (/ divisor))
    ((dividend . divisors) (fold-left racket:/ dividend divisors))))

;;; The base raised to a power. An exact 0 as the power, or an exact 1 as the base, gives exactly 1.
(define (racket:expt base power)
  (cond ((not (and (number? base) (number? power))) (expt base power))
        ((or (eq? power 0) (eq? base 1)) 1)
        ((exact-integer? power) (expt base power))
        ((and (eq? base 0) (real? power) (not (zero? power)) (not (nan? power))) (expt 0 (if (> power 0) 1 -1)))
        ((eqv? power 1/2) (sqrt base))
        (else (inexact (expt base power)))))

(define (%on-fractions on-numerators on-denominators numbers)
  (if (every (lambda (number) (or (integer? number) (not (rational? number)))) numbers)
      (apply on-numerators numbers)
      (/ (apply on-numerators (map numerator numbers)) (apply on-denominators (map denominator numbers)))))

;;; The greatest common divisor of integers or fractions.
(define racket:gcd
  (case-lambda
    ((one other)
     (if (and (integer? one) (integer? other)) (gcd one other) (%on-fractions gcd lcm (list one other))))
    (numbers (%on-fractions gcd lcm numbers))))

;;; The least common multiple of integers or fractions.
(define (racket:lcm . numbers) (%on-fractions lcm gcd numbers))

;;; The natural logarithm, or the logarithm to a base. Exact zero has none.
(define racket:log
  (case-lambda
    ((number) (if (eq? number 0) (%error 'log "division by zero") (log number)))
    ((number base) (racket:/ (racket:log number) (racket:log base)))))

;;; The angle whose tangent is y, or with x the angle of the point (x, y).
(define racket:atan
  (case-lambda ((y) (atan y)) ((y x) (if (and (eq? y 0) (real? x) (> x 0)) 0 (atan y x)))))

;;; The angle of a complex number. That of a positive real number is exactly zero.
(define (racket:angle number) (if (and (real? number) (> number 0)) 0 (angle number)))

;;; The quotient and the remainder, as two values.
(define quotient/remainder truncate/)

;;; The greatest integer whose square is at most the number.
(define (integer-sqrt number)
  (cond ((not (integer? number)) (%wrong-type 'integer-sqrt "an integer" number))
        ((negative? number) (make-rectangular 0 (integer-sqrt (- number))))
        ((inexact? number) (inexact (integer-sqrt (exact number))))
        (else (let-values (((root excess) (exact-integer-sqrt number))) root))))

;;; The result of integer-sqrt, and what its square leaves over.
(define (integer-sqrt/remainder number) (let ((root (integer-sqrt number))) (values root (- number (* root root)))))

;;; Whether the value is an exact integer above zero.
(define (exact-positive-integer? value) (and (exact-integer? value) (> value 0)))

;;; Whether the value is a float.
(define (inexact-real? value) (and (real? value) (inexact? value)))

;;; The same as inexact-real?.
(define flonum? inexact-real?)

;;; The same as inexact-real?.
(define double-flonum? inexact-real?)

;;; Whether the value is an exact integer of at most 61 bits, with its sign.
(define (fixnum? value) (and (exact-integer? value) (<= -1152921504606846976 value 1152921504606846975)))

;;; Whether the value is an exact integer from 0 to 255.
(define (byte? value) (and (exact-integer? value) (<= 0 value 255)))

;;; The same as exact->inexact.
(define real->double-flonum exact->inexact)

;;; The number of bits that an integer needs, apart from its sign.
(define (integer-length integer)
  (if (not (exact-integer? integer)) (%wrong-type 'integer-length "an exact integer" integer))
  (let ((size (if (negative? integer) (bitwise-not integer) integer)))
    (if (= size 0) 0 (string-length (number->string size 2)))))

;;; Whether the bit of an integer at an index is one.
(define (bitwise-bit-set? integer index) (odd? (arithmetic-shift integer (- index))))

;;; The bits of an integer from a start up to an end.
(define (bitwise-bit-field integer start end)
  (bitwise-and (arithmetic-shift integer (- start)) (- (arithmetic-shift 1 (- end start)) 1)))

;;; A real number as text, with so many digits after the point.
(define (real->decimal-string number [digits 2])
  (if (not (rational? number)) (%wrong-type 'real->decimal-string "a finite real number" number))
  (%check-count 'real->decimal-string digits)
  (let* ((text (number->string (round (* (abs (exact number)) (expt 10 digits)))))
         (text (string-pad-left text (max (string-length text) (+ digits 1)) #\0))
         (point (- (string-length text) digits)))
    (string-append (if (negative? number) "-" "") (string-head text point) "." (string-tail text point))))

;;; A random float between 0 and 1, an integer below a limit, or one from a start up to an end.
(define racket:random
  (case-lambda
    (() (random 1.))
    ((limit) (random limit))
    ((start end) (+ start (random (- end start))))))

;;; Makes the random numbers that follow depend only on the seed. They are not the ones that Racket gives.
(define (random-seed seed)
  (%check-count 'random-seed seed)
  (core:eval `(random-source-pseudo-randomize! default-random-source ,seed 0) (environment '(srfi 27))))
