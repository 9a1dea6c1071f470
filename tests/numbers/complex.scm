(list (* 1+2i 3-4i) (/ 11+2i 3-4i) (+ 1+i 1-i) (- +i) (* +i +i)) ;=> (11+2i 1+2i 2 -i -1)
(list (* 2.0 1+2i) (/ 1.0 +2.0i) (inexact 1/2-i)) ;=> (2.0+4.0i 0.0-0.5i 0.5-1.0i)
(/ 1e300+1e300i 1e300+1e300i) ;=> 1.0+0.0i
(list (make-polar 2 0) (make-rectangular 1.5 0) (make-rectangular 0 1/2)) ;=> (2 1.5 +1/2i)
(list (magnitude 3-4i) (magnitude -5/2) (angle 7) (angle +i) (imag-part 2.5)) ;=> (5 5/2 0 1.5707963267948966 0)
(list (= 1+2i 1.0+2.0i) (= 1 1+0.0i) (= 1+i 1)) ;=> (#t #t #f)
(< 1 +i) ;!! a real number
