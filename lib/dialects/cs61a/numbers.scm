;; Python's numbers: integers and floats, and no fractions. A whole result of + - * / is an integer.

;; Unlike inexact?, this needs only instructions.
(define-syntax %is-float? (syntax-rules () ((_ number) (eqv? number (inexact number)))))

(define-syntax %whole
  (syntax-rules ()
    ((_ expression) (let ((result expression)) (if (%is-float? result) (%whole-if-can result) result)))))

(define (%whole-if-can number) (if (integer? number) (exact number) number))

;;; The sum of the numbers. Like -, * and /, it gives an integer if the result is whole.
(define cs61a:+ (case-lambda ((a b) (%whole (+ a b))) (numbers (%whole (apply + numbers)))))

;;; The first number less the others, or the negation of a single one.
(define cs61a:- (case-lambda ((a b) (%whole (- a b))) ((a . others) (%whole (apply - a others)))))

;;; The product of the numbers.
(define cs61a:* (case-lambda ((a b) (%whole (* a b))) (numbers (%whole (apply * numbers)))))

;;; The first number divided by the others, or 1 divided by a single one: (/ 7 2) is 3.5.
(define cs61a:/
  (case-lambda
    ((divisor) (%divide 1 divisor))
    ((dividend divisor) (%divide dividend divisor))
    ((dividend . divisors) (fold-left %divide dividend divisors))))

(define (%divide dividend divisor) (%whole (%no-fraction (/ dividend (%divisor '/ divisor)))))

(define (%no-fraction number) (if (exact-integer? number) number (inexact number)))

(define (%real who value) (if (real? value) value (%wrong-type who "a number" value)))

(define (%divisor who value) (if (zero? (%real who value)) (%error who "division by zero") value))

;;; The quotient of two numbers, rounded towards zero.
(define (cs61a:quotient dividend divisor)
  (if (and (exact-integer? dividend) (exact-integer? divisor))
      (quotient dividend divisor)
      (truncate (/ (%real 'quotient dividend) (%divisor 'quotient divisor)))))

;;; What is left after division, with the sign of the dividend.
(define (cs61a:remainder dividend divisor)
  (if (and (exact-integer? dividend) (exact-integer? divisor))
      (remainder dividend divisor)
      (%left-over 'remainder truncate dividend divisor)))

;;; What is left after division, with the sign of the divisor.
(define (cs61a:modulo dividend divisor)
  (if (and (exact-integer? dividend) (exact-integer? divisor))
      (modulo dividend divisor)
      (%left-over 'modulo floor dividend divisor)))

(define (%left-over who round dividend divisor)
  (let ((dividend (exact (%real who dividend))) (divisor (exact (%divisor who divisor))))
    (inexact (- dividend (* divisor (round (/ dividend divisor)))))))

;;; Whether dividing the number by two leaves nothing.
(define (cs61a:even? number) (and (integer? (%real 'even? number)) (even? number)))

;;; Whether dividing the number by two leaves one.
(define (cs61a:odd? number) (and (integer? (%real 'odd? number)) (odd? number)))

;;; The base to a power. It is an integer if both are, and the power is not negative.
(define (cs61a:expt base power)
  (if (and (negative? (%real 'expt power)) (zero? (%real 'expt base))) (%error 'expt "division by zero"))
  (let ((result (expt base power)))
    (if (and (exact? base) (exact? power) (>= power 0)) result (inexact result))))

;; A function of Python's math module takes a float and gives one.
(define (%math who function number)
  (let ((result (function (inexact (%real who number)))))
    (if (and (real? result) (or (finite? result) (not (finite? number))))
        (inexact result)
        (%error who "math domain error:" number))))

;;; The square root, as a float.
(define (cs61a:sqrt number) (%math 'sqrt sqrt number))

;;; The natural logarithm, or the logarithm to a base.
(define (cs61a:log number [base #f])
  (if base (/ (%logarithm 'log number) (%divisor 'log (%logarithm 'log base))) (%logarithm 'log number)))

;; An integer may be too large for a float.
(define (%logarithm who number)
  (if (positive? (%real who number)) (inexact (log number)) (%error who "math domain error:" number)))

(define (%logarithm-to who base number)
  (let* ((result (/ (%logarithm who number) (log base))) (nearest (round result)))
    (if (and (finite? result) (= (inexact (expt base (exact nearest))) (inexact number))) nearest result)))

;;; The logarithm to the base 10.
(define (cs61a:log10 number) (%logarithm-to 'log10 10 number))

;;; The logarithm to the base 2.
(define (cs61a:log2 number) (%logarithm-to 'log2 2 number))

;;; The natural logarithm of one more than the number, accurate near zero.
(define (cs61a:log1p number) (%math 'log1p %log1p number))

(define (%log1p x)
  (let ((sum (+ x 1))) (cond ((= sum 1) x) ((= sum x) (log x)) (else (* (log sum) (/ x (- sum 1)))))))

;; The exponential less one, accurate near zero.
(define (%expm1 x)
  (let ((power (exp x))) (if (= power 1) x (* (- power 1) (/ x (log power))))))

;;; The sine of an angle in radians.
(define (cs61a:sin angle) (%math 'sin sin angle))

;;; The cosine of an angle in radians.
(define (cs61a:cos angle) (%math 'cos cos angle))

;;; The tangent of an angle in radians.
(define (cs61a:tan angle) (%math 'tan tan angle))

;;; The angle in radians with this sine.
(define (cs61a:asin number) (%math 'asin asin number))

;;; The angle in radians with this cosine.
(define (cs61a:acos number) (%math 'acos acos number))

;;; The angle in radians with this tangent.
(define (cs61a:atan number) (%math 'atan atan number))

;;; The angle in radians of the point (x, y).
(define (cs61a:atan2 y x) (atan (inexact (%real 'atan2 y)) (inexact (%real 'atan2 x))))

;;; The hyperbolic sine.
(define (cs61a:sinh number)
  (%math 'sinh (lambda (x) (if (< (abs x) 1) (/ (- (%expm1 x) (%expm1 (- x))) 2) (/ (- (exp x) (exp (- x))) 2)))
         number))

;;; The hyperbolic cosine.
(define (cs61a:cosh number) (%math 'cosh (lambda (x) (/ (+ (exp x) (exp (- x))) 2)) number))

;;; The hyperbolic tangent.
(define (cs61a:tanh number)
  (%odd-function 'tanh (lambda (x) (if (> x 20) 1.0 (let ((e (%expm1 (* 2 x)))) (/ e (+ e 2))))) number))

;;; The inverse of sinh.
(define (cs61a:asinh number)
  (%odd-function 'asinh
                 (lambda (x)
                   (if (> x 1e9) (+ (log x) (log 2)) (%log1p (+ x (/ (* x x) (+ 1 (sqrt (+ 1 (* x x)))))))))
                 number))

;;; The inverse of cosh.
(define (cs61a:acosh number)
  (%math 'acosh (lambda (x) (if (> x 1e9) (+ (log x) (log 2)) (log (+ x (sqrt (- (* x x) 1)))))) number))

;;; The inverse of tanh.
(define (cs61a:atanh number) (%odd-function 'atanh (lambda (x) (/ (%log1p (/ (* 2 x) (- 1 x))) 2)) number))

(define (%odd-function who function number)
  (%math who (lambda (x) (if (negative? x) (- (function (- x))) (function x))) number))

;;; An angle in radians, in degrees.
(define (cs61a:degrees angle) (%math 'degrees (lambda (x) (* x (/ 45 (atan 1)))) angle))

;;; An angle in degrees, in radians.
(define (cs61a:radians angle) (%math 'radians (lambda (x) (* x (/ (atan 1) 45))) angle))

;;; A float with the size of one number and the sign of another.
(define (cs61a:copysign size sign)
  (let ((size (abs (inexact (%real 'copysign size)))))
    (if (or (negative? (%real 'copysign sign)) (eqv? sign -0.0)) (- size) size)))

;;; The greatest integer that is not above the number.
(define (cs61a:floor number) (exact (floor number)))

;;; The least integer that is not below the number.
(define (ceil number) (exact (ceiling (%real 'ceil number))))

;;; The integer that is left when the number's fraction is dropped.
(define (trunc number) (exact (truncate (%real 'trunc number))))
