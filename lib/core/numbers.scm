;; Numeric procedures so small that they are best inlined into their callers.

;;; The number plus one.
(define (add1 number) (+ number 1))

;;; The number minus one.
(define (sub1 number) (- number 1))

;;; The number plus one.
(define (1+ number) (+ number 1))

;;; The number minus one.
(define (-1+ number) (- number 1))

;;; The number plus one.
(define (inc number) (+ number 1))

;;; The number minus one.
(define (dec number) (- number 1))

;;; The number times itself.
(define (square number) (* number number))

;;; The number to the third power.
(define (cube number) (* (* number number) number))

;;; The number halfway between two others.
(define (average one other) (/ (+ one other) 2))

;;; Whether the integer is a multiple of the divisor.
(define (divisible? integer divisor) (zero? (remainder integer divisor)))
