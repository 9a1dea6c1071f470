;; Brackets, spaces and commas in the wrong place.
(define x 5)
(define (add a b) (+ a b))
(+ 1 sqrt(16)) ;!! the bracket goes before the procedure's name: write (sqrt 16)
(list add(x, 2)) ;!! write (add x 2), with no commas
(sqrt(16)) ;!! no extra pair of brackets: write (sqrt 16)
(define (fact n) (if (= n 0) 1 (* n fact(- n 1))))
(fact 1) ;!! write (fact (- n 1))
(define (down n) (if (= n 0) 1 (* n down (- n 1))))
(down 1) ;!! to call down, put it in brackets
(x + 2 * x - 1) ;!! write (- (+ x (* 2 x)) 1)
(1 + 2 + 3) ;!! write (+ 1 2 3)
(x != 1) ;!! write (not (equal? x 1))
((> x 1) and (< x 9)) ;!! write (and (> x 1) (< x 9))
(sqrt x + 1) ;!! write (sqrt (+ x 1))
(x = 6) ;!! (set! x ...) to assign
(list x*x) ;!! write (* x x)
(list 2x) ;!! write (* 2 x)
(-1 x) ;!! write (- 1 x)
(<x 3) ;!! write (< x 3)
(list -x) ;!! (- x)
(list "a", "b") ;!! not commas: write (list "a" "b")
[1, 2] ;!! write (list 1 2)
(define (area w, h) (* w h))
(area 1 2) ;!! the comma in w,
(-1 0 1) ;!! to make a list
(map sqrt (4 9)) ;!! to make a list
(define (hypotenuse a b) (sqrt (+ (* a a) (* b b))))
(hypotenuse (3 4)) ;!! if these are the arguments of hypotenuse, write (hypotenuse 3 4)
(let ((a 7) (b 2)) (remainder (a b))) ;!! write (remainder a b)
