#lang sicp
(#%require (only racket/base printf) (rename racket/list racket-range range))
(list (eq? "a" "a") (memq "b" '("a" "b"))) ;=> (#t ("b"))
(list (/ 0 0.) (* 0 1.5) (gcd 1/2 1/3) (expt 2.5 0) (sqrt -4)) ;=> (0 0 1/6 1 0+2i)
(list 1e21 123456789012345678. ''a (if #f #f) (cons-stream 1 2)) ;=> (1e+21 123456789012345680.0 (quote a) #<void> (1 . #<promise>))
(printf "~a~n" (racket-range 2)) ;=> (0 1)
(exact-integer? (runtime)) ;=> #t
(foldl + 0 '(1)) ;!! unbound variable: foldl
