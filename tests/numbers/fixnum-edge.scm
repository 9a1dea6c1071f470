;; Results cross between fixnums and big integers in both directions.
(define top (- (expt 2 60) 1))
(define bottom (- (expt 2 60)))
(+ top 1) ;=> 1152921504606846976
(- bottom 1) ;=> -1152921504606846977
(list (- bottom) (abs bottom)) ;=> (1152921504606846976 1152921504606846976)
(list (quotient bottom -1) (/ bottom -1)) ;=> (1152921504606846976 1152921504606846976)
(list (remainder bottom -1) (modulo bottom -1) (gcd bottom 0)) ;=> (0 0 1152921504606846976)
(eq? (- (+ top 1) 1) top) ;=> #t
(eqv? (- (+ top 1)) bottom) ;=> #t
(* top top) ;=> 1329227995784915870597964051066650625
(* 4294967296 -4294967296) ;=> -18446744073709551616
(exact 1152921504606846976.0) ;=> 1152921504606846976
(exact 9223372036854775808.0) ;=> 9223372036854775808
