(define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))
(factorial 25) ;=> 15511210043330985984000000
(/ (factorial 300) (factorial 298)) ;=> 89700
(string-length (number->string (factorial 1000))) ;=> 2568
(= (apply * (iota 1000 1)) (factorial 1000)) ;=> #t
(gcd (- (expt 2 210) 1) (- (expt 2 280) 1)) ;=> 1180591620717411303423
(lcm (expt 2 70) (expt 6 2) -5) ;=> 53126622932283508654080
(call-with-values (lambda () (exact-integer-sqrt (+ (expt 10 40) 7))) list) ;=> (100000000000000000000 7)
(list (odd? (expt 3 99)) (even? (expt -2 99))) ;=> (#t #t)
