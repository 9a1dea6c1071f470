(list (/ 6 -4) (/ 3) (/ 12 2 3) (+ 1/6 1/3) (- 1/6 1/6) (* 2/3 3/2) (/ 2/3 -4/9)) ;=> (-3/2 1/3 2 1/2 0 1 -3/2)
(list (- 1 1/2 1/3) (+) (*) (- 1/2)) ;=> (1/6 0 1 -1/2)
(list (numerator 6/4) (denominator -6/4) (denominator 0) (denominator 0.375)) ;=> (3 2 1 8.0)
(list (< 1/3 1/2 1) (< 1/3 1/2 1/2) (<= -1/2 -1/3 0)) ;=> (#t #f #t)
(list (rationalize 314159/100000 1/500) (rationalize -1/4 1/10) (rationalize 1/4 1)) ;=> (22/7 -1/3 0)
(list (rationalize 0.26 1/50) (rationalize 5/2 1/2) (rationalize 7/5 0)) ;=> (0.25 2 7/5)
(list (rationalize 3 +inf.0) (rationalize +inf.0 3) (rationalize +inf.0 +inf.0)) ;=> (0.0 +inf.0 +nan.0)
;; The largest parts that are multiplied in one word, and the first that are not.
(+ -1073741823/1073741822 -1073741822/1073741823) ;=> -2305843002771243013/1152921501385621506
(/ 1073741824/3 -1073741824/5) ;=> -5/3
