(define (near? actual expected) (< (magnitude (- actual expected)) 1e-9))
(define pi (acos -1))
(list (exp 0) (log 1) (sin 0) (cos 0) (tan 0) (asin 0) (acos 1) (atan 0) (atan 0 2)) ;=> (1 0 0 1 0 0 0 0 0)
(list (log 0) (log -1) (atan 0 -1) (atan -0.0 -1)) ;=> (-inf.0 +3.141592653589793i 3.141592653589793 -3.141592653589793)
(near? (log (expt 10 1000) 10) 1000) ;=> #t
(near? (atan (expt 10 400) (- (expt 10 400))) (* 3/4 pi)) ;=> #t
(near? (exp (* +i pi)) -1) ;=> #t
(define (inverts? function inverse)
  (every (lambda (z) (near? (function (inverse z)) z)) '(1/2 2 -3.0 1+2i -0.5-0.25i +2i)))
(map inverts? (list exp sin cos tan square) (list log asin acos atan sqrt)) ;=> (#t #t #t #t #t)
;; On a branch cut, the value is that of the logarithmic formula.
(near? (asin 2) (* -i (log (+ +2i (sqrt -3))))) ;=> #t
(near? (atan -2i) (/ (- (log 3) (log -1)) +2i)) ;=> #t
(list (atan 0 0) (atan 0 2.0) (angle 2.0) (angle -0.0)) ;=> (0 0.0 0.0 3.141592653589793)
(atan +i) ;!! division by zero
