;; Arithmetic that takes a word such as "024", which is what (butfirst 1024) gives, as a number.

(define %strings-are-numbers? #t)

;;; Turns on or off the reading of a string of digits as a number in arithmetic. It starts on.
(define (strings-are-numbers on?)
  (set! %strings-are-numbers? (and on? #t))
  %strings-are-numbers?)

(define-syntax %as-number
  (syntax-rules () ((_ value) (if (string? value) (%string-as-number value) value))))

(define (%string-as-number text) (or (and %strings-are-numbers? (string->number text)) text))

(define (%as-numbers values) (map (lambda (value) (%as-number value)) values))

(define-syntax %of-one (syntax-rules () ((_ operator) (lambda (number) (operator (%as-number number))))))

(define-syntax %of-several
  (syntax-rules ()
    ((_ operator)
     (case-lambda
       ((a b) (operator (%as-number a) (%as-number b)))
       (numbers (apply operator (%as-numbers numbers)))))))

;;; Like Racket's +, and takes a string of digits as a number.
(define berkeley:+ (%of-several racket:+))

;;; Like Racket's -, and takes a string of digits as a number.
(define berkeley:- (%of-several racket:-))

;;; Like Racket's *, and takes a string of digits as a number.
(define berkeley:* (%of-several racket:*))

;;; Like Racket's /, and takes a string of digits as a number.
(define berkeley:/ (%of-several racket:/))

;;; Like Racket's =, and takes a string of digits as a number.
(define berkeley:= (%of-several racket:=))

;;; Like Racket's <, and takes a string of digits as a number.
(define berkeley:< (%of-several racket:<))

;;; Like Racket's >, and takes a string of digits as a number.
(define berkeley:> (%of-several racket:>))

;;; Like Racket's <=, and takes a string of digits as a number.
(define berkeley:<= (%of-several racket:<=))

;;; Like Racket's >=, and takes a string of digits as a number.
(define berkeley:>= (%of-several racket:>=))

;;; Like Racket's quotient, and takes a string of digits as a number.
(define berkeley:quotient (%of-several racket:quotient))

;;; Like Racket's remainder, and takes a string of digits as a number.
(define berkeley:remainder (%of-several racket:remainder))

;;; Like Racket's modulo, and takes a string of digits as a number.
(define berkeley:modulo (%of-several racket:modulo))

;;; Like Racket's min, and takes a string of digits as a number.
(define berkeley:min (%of-several racket:min))

;;; Like Racket's max, and takes a string of digits as a number.
(define berkeley:max (%of-several racket:max))

;;; Like Racket's gcd, and takes a string of digits as a number.
(define berkeley:gcd (%of-several racket:gcd))

;;; Like Racket's lcm, and takes a string of digits as a number.
(define berkeley:lcm (%of-several racket:lcm))

;;; Like Racket's expt, and takes a string of digits as a number.
(define berkeley:expt (%of-several racket:expt))

;;; Like Racket's log, and takes a string of digits as a number.
(define berkeley:log (%of-several racket:log))

;;; Like Racket's atan, and takes a string of digits as a number.
(define berkeley:atan (%of-several racket:atan))

;;; Like Racket's number?, and takes a string of digits as a number.
(define berkeley:number? (%of-one racket:number?))

;;; Like Racket's integer?, and takes a string of digits as a number.
(define berkeley:integer? (%of-one racket:integer?))

;;; Like Racket's zero?, and takes a string of digits as a number.
(define berkeley:zero? (%of-one racket:zero?))

;;; Like Racket's positive?, and takes a string of digits as a number.
(define berkeley:positive? (%of-one racket:positive?))

;;; Like Racket's negative?, and takes a string of digits as a number.
(define berkeley:negative? (%of-one racket:negative?))

;;; Like Racket's even?, and takes a string of digits as a number.
(define berkeley:even? (%of-one racket:even?))

;;; Like Racket's odd?, and takes a string of digits as a number.
(define berkeley:odd? (%of-one racket:odd?))

;;; Like Racket's abs, and takes a string of digits as a number.
(define berkeley:abs (%of-one racket:abs))

;;; Like Racket's sqrt, and takes a string of digits as a number.
(define berkeley:sqrt (%of-one racket:sqrt))

;;; Like Racket's exp, and takes a string of digits as a number.
(define berkeley:exp (%of-one racket:exp))

;;; Like Racket's sin, and takes a string of digits as a number.
(define berkeley:sin (%of-one racket:sin))

;;; Like Racket's cos, and takes a string of digits as a number.
(define berkeley:cos (%of-one racket:cos))

;;; Like Racket's tan, and takes a string of digits as a number.
(define berkeley:tan (%of-one racket:tan))

;;; Like Racket's asin, and takes a string of digits as a number.
(define berkeley:asin (%of-one racket:asin))

;;; Like Racket's acos, and takes a string of digits as a number.
(define berkeley:acos (%of-one racket:acos))

;;; Like Racket's floor, and takes a string of digits as a number.
(define berkeley:floor (%of-one racket:floor))

;;; Like Racket's ceiling, and takes a string of digits as a number.
(define berkeley:ceiling (%of-one racket:ceiling))

;;; Like Racket's round, and takes a string of digits as a number.
(define berkeley:round (%of-one racket:round))

;;; Like Racket's truncate, and takes a string of digits as a number.
(define berkeley:truncate (%of-one racket:truncate))
