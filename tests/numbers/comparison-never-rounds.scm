(define big (expt 2 53))
(list (= big 9007199254740992.0) (= (+ big 1) 9007199254740992.0)) ;=> (#t #f)
(< (- (expt 2 100) 1) (expt 2.0 100) (+ (expt 2 100) 1)) ;=> #t
(list (= 1/10 0.1) (< 1/10 0.1) (= 1/4 0.25)) ;=> (#f #t #t)
(< -inf.0 (- (expt 10 400)) 0.0 (expt 10 -400) (expt 10 400) +inf.0) ;=> #t
(list (= +nan.0 +nan.0) (< 1/2 +nan.0) (>= +nan.0 (expt 10 30))) ;=> (#f #f #f)
(list (eqv? 0.0 -0.0) (= 0.0 -0.0) (eqv? 1 1.0) (eqv? 1/2 1+2i) (eqv? (expt 3 50) (expt 3 50))) ;=> (#f #t #f #f #t)
(< 2 1 'three) ;!! a real number
