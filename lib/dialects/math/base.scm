;; math/base.

;;; The base of natural logarithms.
(define euler.0 2.718281828459045)

;;; The golden ratio.
(define phi.0 1.618033988749895)

;;; The sum of a list of numbers, rounded only once.
(define (sum numbers)
  (%check-list 'sum numbers)
  (if (and (every rational? numbers) (any inexact? numbers))
      (inexact (fold + 0 (map exact numbers)))
      (fold + 0 numbers)))

;;; The inverse of sinh.
(define (asinh number)
  (if (and (real? number) (< number 0)) (- (asinh (- number))) (log (+ number (sqrt (+ (* number number) 1))))))

;;; The inverse of cosh.
(define (acosh number) (log (+ number (sqrt (- (* number number) 1)))))

;;; The inverse of tanh.
(define (atanh number) (/ (- (log (+ 1 number)) (log (- 1 number))) 2))

;;; Whether a number is two raised to an integer power.
(define (power-of-two? number)
  (and (rational? number) (> number 0)
       (let ((odd-one-out (* (numerator (exact number)) (denominator (exact number)))))
         (= (bitwise-and odd-one-out (- odd-one-out 1)) 0))))

;;; How far a number is from the right one.
(define (absolute-error number right) (abs (- number right)))

;;; How far a number is from the right one, as a share of that.
(define (relative-error number right)
  (cond ((= number right) (absolute-error number right))
        ((zero? right) +inf.0)
        (else (abs (/ (- number right) right)))))

;;; A random integer from zero up to but not including a limit of any size.
(define (random-natural limit) (%check-count 'random-natural limit) (random limit))

;;; A random integer from a start up to but not including an end.
(define (random-integer start end) (+ start (random (- end start))))

;;; A random integer of so many bits.
(define (random-bits count) (random (expt 2 count)))
