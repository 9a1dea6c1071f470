;; math/number-theory: the commonest of its procedures.

;;; Whether one integer divides another.
(define (divides? divisor number) (and (not (zero? divisor)) (zero? (remainder number divisor))))

;;; Whether integers have no common divisor but one.
(define (coprime? . integers) (= (apply gcd integers) 1))

;;; Whether an integer, without its sign, is prime.
(define (math:prime? integer) (prime? (abs integer)))

;;; Whether an integer is an odd prime.
(define (odd-prime? integer) (and (odd? integer) (math:prime? integer)))

(define (%prime-from integer step)
  (let ((next (+ integer step))) (if (math:prime? next) next (%prime-from next step))))

;;; The first prime above an integer.
(define (next-prime integer) (%prime-from integer 1))

;;; The first prime below an integer.
(define (prev-prime integer) (%prime-from integer -1))

;;; A list of the first primes above an integer.
(define (next-primes integer count)
  (%check-count 'next-primes count)
  (if (= count 0) '() (let ((prime (next-prime integer))) (cons prime (next-primes prime (- count 1))))))

;;; The prime at an index, where 2 is at zero.
(define (nth-prime index) (%check-count 'nth-prime index) (last (next-primes 1 (+ index 1))))

;;; A list of each prime factor with its exponent.
(define (factorize integer)
  (%check-count 'factorize integer)
  (let next ((rest integer) (factor 2) (exponent 0))
    (cond ((and (> rest 1) (divides? factor rest)) (next (quotient rest factor) factor (+ exponent 1)))
          ((> exponent 0) (cons (list factor exponent) (next rest (+ factor 1) 0)))
          ((<= rest 1) '())
          ((> (* factor factor) rest) (list (list rest 1)))
          (else (next rest (+ factor 1) 0)))))

;;; The integer that has these factors.
(define (defactorize factors) (apply * (map (lambda (factor) (apply expt factor)) factors)))

;;; A list of the primes that divide an integer.
(define (prime-divisors integer) (map car (factorize integer)))

;;; A list of the exponents of the prime factors.
(define (prime-exponents integer) (map cadr (factorize integer)))

;;; A list of the positive divisors of an integer, in order.
(define (divisors integer)
  (define (extend factor found)
    (append-map (lambda (power) (map (lambda (divisor) (* divisor (expt (car factor) power))) found))
                (iota (+ (cadr factor) 1))))
  (if (eqv? integer 0) '() (sort (fold extend '(1) (factorize (abs integer))) <)))

;;; The sum of the divisors of an integer, each raised to a power.
(define (divisor-sum integer [power 1]) (apply + (map (lambda (divisor) (expt divisor power)) (divisors integer))))

;;; How many of the integers up to this one are coprime to it.
(define (totient integer) (fold (lambda (prime count) (* count (- 1 (/ prime)))) integer (prime-divisors integer)))

;;; The product of the integers from one to this one.
(define (factorial integer) (%check-count 'factorial integer) (fold * 1 (iota integer 1)))

;;; The number of ways to choose so many things from a count of them.
(define (binomial count chosen)
  (%check-count 'binomial count)
  (if (> chosen count) 0 (/ (fold * 1 (iota chosen count -1)) (factorial chosen))))

;;; The Fibonacci number at an index.
(define (fibonacci index)
  (%check-count 'fibonacci index)
  (do ((index index (- index 1)) (this 0 next) (next 1 (+ this next))) ((= index 0) this)))

;;; A base raised to a power, modulo a number.
(define (modular-expt base power modulus)
  (cond ((< power 0) (modular-expt (modular-inverse base modulus) (- power) modulus))
        ((= power 0) (modulo 1 modulus))
        (else (modulo (* (square (modular-expt base (quotient power 2) modulus)) (if (odd? power) base 1))
                      modulus))))

;;; The integer whose product with this one is one, modulo a number.
(define (modular-inverse integer modulus)
  (let next ((larger modulus) (smaller (modulo integer modulus)) (old 0) (new 1))
    (cond ((> smaller 0) (next smaller (remainder larger smaller) new (- old (* (quotient larger smaller) new))))
          ((= larger 1) (modulo old modulus))
          (else (%error 'modular-inverse "the integer and the modulus are not coprime:" integer modulus)))))

;;; The square root of an integer if that is an integer, or else #f.
(define (perfect-square integer)
  (let-values (((root excess) (exact-integer-sqrt integer))) (and (= excess 0) root)))
