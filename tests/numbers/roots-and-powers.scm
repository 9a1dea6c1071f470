(list (sqrt 16) (sqrt 1/4) (sqrt -4) (sqrt -3+4i) (sqrt 2) (sqrt 16.0)) ;=> (4 1/2 +2i 1+2i 1.4142135623730951 4.0)
(list (sqrt -2.25) (sqrt -4.0-0.0i) (sqrt -0.0)) ;=> (+1.5i 0.0+2.0i -0.0)
(sqrt (+ (expt 4 600) 1)) ;=> 4.149515568880993e+180
(list (expt 0 0) (expt 0.0 0) (expt 0 0.0) (expt 2 -2) (expt -2/3 3) (expt 2.0 3) (expt 2 3.0)) ;=> (1 1.0 1.0 1/4 -8/27 8.0 8.0)
(list (expt 8 2/3) (expt 4/9 -1/2) (expt -4 1/2) (expt 2 1/2) (expt 1+i 8)) ;=> (4 3/2 +2i 1.4142135623730951 16)
(define vast (+ (expt 10 30) 1))
(list (expt -1 vast) (expt 0 vast) (expt -1.0 vast) (expt +i vast) (expt 1 (/ vast))) ;=> (-1 0 -1.0 +i 1)
(list (expt 2 (/ vast)) (expt 0.5 vast)) ;=> (1.0 0.0)
