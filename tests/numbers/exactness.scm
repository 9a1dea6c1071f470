(list (+ 1/2 0.25) (* 0 1.5) (/ 0 1.5) (+ 0 -0.0) (- 0.0) (max 1 0.5) (min 1 +nan.0)) ;=> (0.75 0 0 -0.0 -0.0 1.0 +nan.0)
(list (exact 0.1) (exact -2.0) (exact 1.5+0.0i)) ;=> (3602879701896397/36028797018963968 -2 3/2)
(exact +inf.0) ;!! a finite number
;; Each side of these fractions is beyond any float.
(inexact (/ (+ (expt 10 400) 1) (* 3 (expt 10 399)))) ;=> 3.3333333333333335
(list (inexact (expt 2 -1074)) (inexact (expt 2 -1075)) (inexact (expt -2 1025))) ;=> (5.0e-324 0.0 -inf.0)
(* (expt 2 1100) (expt 2.0 -1000) (expt 2 -100)) ;=> 1.0
(list (* 0.0 (expt 10 400)) (- +inf.0 (expt 10 400))) ;=> (0.0 +inf.0)
