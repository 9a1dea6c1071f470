#lang cs61a
;; Python's numbers.
(list (/ 9 2) (/ 9 3) (/ 4) (/ 24 2 3) (+ 0.5 0.5) (* 1.5 4) (- 2.5 0.5) 3.0) ;=> (4.5 3 0.25 4 1 6 2 3.0)
(list (sqrt 9) (expt 2 10) (expt 2 -2) (expt 2.0 2) (floor 2.5) (ceil 2.5) (trunc -2.5)) ;=> (3.0 1024 0.25 4.0 2 3 -2)
(list (quotient -7 2) (modulo -7 2) (remainder -7 2) (modulo 5.5 2) (even? 2.5)) ;=> (-3 1 -1 1.5 #f)
(list (log10 1000) (log2 8) (sin 0) (tanh 0) (copysign 3 -1) (degrees 0) 1e-7) ;=> (3.0 3.0 0.0 0.0 -3.0 0.0 1e-07)
(/ 1 0.0) ;!! division by zero
(sqrt -4) ;!! math domain error
(+ 1 'a) ;!! number

(list (eq? 3 3.0) (eq? (list 1) (list 1)) (equal? '(1 (2.0)) '(1.0 (2))) (if 0 'yes 'no)) ;=> (#t #f #t yes)
(map atom? (list nil "s" 'a '(1) car)) ;=> (#t #t #t #f #f)
(list (reduce - '(10 1 2)) (append) (append '(1) nil '(2)) (cond (else)) ''a) ;=> (7 () (1 2) #t (quote a))
(reduce + nil) ;!! at least one item
(cons 1 2) ;!! a pair, nil or a promise
(append '(1) 2) ;!! a pair, nil or a promise

(print "two" 'values undefined) ;=> "two" values undefined
(displayln "bare" '("quoted")) ;=> bare ("quoted")

(define noisy (cons-stream 1 (begin (print 'tail) nil)))
noisy ;=> (1 . #[promise (not forced)])
(list (cdr-stream noisy) (force (cdr noisy)))
;=> tail
;=> (() ())
noisy ;=> (1 . #[promise (forced)])
(force (delay 5)) ;!! a pair or nil

(expect (list 1 (+ 1 1)) (1 2)) ;=> scm> (list 1 (+ 1 1)); received (1 2), success

;; A procedure prints as its source.
(define (Halve n) ; rounding down
  (quotient n 2))
halve ;=> (lambda (n) (quotient n 2))
(print (mu () nil) car) ;=> (mu () ()) #[car]
