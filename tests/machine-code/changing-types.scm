;; Code that was made for one kind of number gives the right answer for the others.
(define (warm procedure . arguments)
  (do ((i 0 (+ i 1))) ((= i 2500)) (apply procedure arguments)))
(define largest 1152921504606846975)

(define (steps a b) (list (+ a b) (- a b) (* a b) (+ a 1) (- a 1) (- a) (abs a) (< a b)))
(warm steps 3 4)
(steps largest 2)
;=> (1152921504606846977 1152921504606846973 2305843009213693950 1152921504606846976 1152921504606846974 -1152921504606846975 1152921504606846975 #f)
(steps (- -1 largest) 1)
;=> (-1152921504606846975 -1152921504606846977 -1152921504606846976 -1152921504606846975 -1152921504606846977 1152921504606846976 1152921504606846976 #t)
(warm steps 1.5 2.0)
(steps 1e300 1e-300) ;=> (1.0e+300 1.0e+300 1.0 1.0e+300 1.0e+300 -1.0e+300 1.0e+300 #f)
(steps 0 1.5) ;=> (1.5 -1.5 0 1 -1 0 0 #t)
(steps 1/2 1) ;=> (3/2 -1/2 1/2 3/2 -1/2 -1/2 1/2 #t)

(define (divisions a b) (list (quotient a b) (remainder a b) (modulo a b) (/ a b)))
(warm divisions 8 2)
(divisions -7 2) ;=> (-3 -1 1 -7/2)
(divisions 7 -2) ;=> (-3 1 -1 -7/2)
(divisions (- -1 largest) -1) ;=> (1152921504606846976 0 0 1152921504606846976)
(divisions 1 0) ;!! division by zero
