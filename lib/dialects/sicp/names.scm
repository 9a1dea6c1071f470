;; What the sicp package adds to R5RS, where the default names lack it or differ.

;;; The whole microseconds since the session began.
(define (runtime) (current-jiffy))

;;; Racket's error: (error message value ...) or (error 'who format value ...).
(define sicp:error racket:error)

;;; Racket's division, in which exact zero over a float is zero.
(define sicp:/ racket:/)

;;; Racket's expt, which gives exactly 1 for an exact power of 0.
(define sicp:expt racket:expt)

;;; The greatest common divisor, of fractions too.
(define sicp:gcd racket:gcd)

;;; The least common multiple, of fractions too.
(define sicp:lcm racket:lcm)

;;; Racket's logarithm, for which exact zero is an error.
(define sicp:log racket:log)

;;; Racket's arctangent, which is exactly zero for an exact zero y and a positive x.
(define sicp:atan racket:atan)

;;; The angle of a complex number. That of a positive real number is exactly zero.
(define sicp:angle racket:angle)

;;; A string of this length, filled with the character or with #\nul.
(define sicp:make-string racket:make-string)
