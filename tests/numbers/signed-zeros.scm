;; The sign of a zero chooses the side of a branch cut, and odd functions keep it.
(log -0.0) ;=> -inf.0+3.141592653589793i
(list (log 0.0) (log 0)) ;=> (-inf.0 -inf.0)
(= (imag-part (log -0.0)) (angle -0.0)) ;=> #t
(map imag-part (map log '(-1.0+0.0i -1.0-0.0i))) ;=> (3.141592653589793 -3.141592653589793)
(round (real-part (log 1e308+1.5e308i))) ;=> 710.0
(map (lambda (f) (f -0.0)) (list sin tan asin atan sqrt)) ;=> (-0.0 -0.0 -0.0 -0.0 -0.0)
(map tan '(-0.0+0.0i -0.0-0.0i -1.0-1000.0i)) ;=> (-0.0+0.0i -0.0-0.0i -0.0-1.0i)
(imag-part (tan 2.0-0.0i)) ;=> -0.0
(< (magnitude (- (tan 1+2i) (/ (sin 1+2i) (cos 1+2i)))) 1e-15) ;=> #t
