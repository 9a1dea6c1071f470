;; A call that cannot be made says what was probably meant.
((+ 1 2)) ;!! an extra pair: write (+ 1 2)
(1 + (* 2 3)) ;!! write (+ 1 (* 2 3))
(1 2 3) ;!! quote it
((set-car! (list 1) 1) 2) ;!! write (begin ...)
(car 1 2) ;!! car was called with 2 arguments, instead of as (car pair)
(define (area width height) 0)
(area) ;!! (area width height)
;!! it is defined at
((lambda (x) x)) ;!! instead of as (procedure x)
(define (pair-up list) (list list list))
(pair-up '(1)) ;!! hides the built-in list
