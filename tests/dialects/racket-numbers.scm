#lang racket
(list (/ 0 0.) (/ 1 0.) (/ 12 2 3) (/ 4)) ;=> '(0 +inf.0 2 1/4)
(/ 0 0) ;!! /: division by zero
(list (expt 2.5 0) (expt 1 2.5) (expt 0 2.) (expt 4 1/2) (expt 4 3/2) (expt 2 -2))
;=> '(1 1 0 2 8.0 1/4)
(list (gcd 1/2 1/3) (lcm 1/2 3) (gcd 12 18) (atan 0 1.) (log 8 2)) ;=> '(1/6 3 6 0 3.0)
(list (exact-round 2.5) (sgn -2.) (sqr 1/2) (order-of-magnitude 1/100) (integer-sqrt 17) (integer-length -8))
;=> '(2 -1.0 1/4 -2 4 3)
(list (~r pi #:precision 2) (~r 2 #:precision '(= 2)) (~r 255 #:base 16) (~r 12345 #:notation 'exponential))
;=> '("3.14" "2.00" "ff" "1.2345e+04")
(real->decimal-string 1/8 3) ;=> "0.125"
(list (<= 3 (random 3 5) 4) (< 0 (random) 1)) ;=> '(#t #t)
(equal? (begin (random-seed 7) (random 1000000)) (begin (random-seed 7) (random 1000000))) ;=> #t
(require math/number-theory)
(list (factorize 360) (divisors 12) (next-prime 13) (totient 12) (binomial 5 2) (modular-expt 3 -2 7))
;=> '(((2 3) (3 2) (5 1)) (1 2 3 4 6 12) 17 4 10 4)
