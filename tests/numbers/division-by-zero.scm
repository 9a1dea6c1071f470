(/ 1 0) ;!! division by zero
(/ 1.5 0) ;!! division by zero
(/ 1+2i 0) ;!! division by zero
(/ 1 2 0 3) ;!! division by zero
(quotient (expt 10 30) 0) ;!! division by zero
(modulo 5 0.0) ;!! division by zero
(expt 0 -1) ;!! division by zero
(list (/ 1 0.0) (/ -1 0.0) (/ 0 0.0)) ;=> (+inf.0 -inf.0 +nan.0)
