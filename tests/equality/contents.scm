(list (eqv? 2 2.0) (eqv? 1e100 1e100) (eqv? 0.0 -0.0) (eqv? (string #\a) (string #\a))) ;=> (#f #t #f #f)
(equal? (list 1 "a" (vector #u8(1) 1/2)) '(1 "a" #(#u8(1) 1/2))) ;=> #t
(list (equal? #(1) #(1 2)) (equal? '(1 (2)) '(1 (3))) (equal? "a" #(#\a)) (equal? '(1) #(1))) ;=> (#f #f #f #f)
(list (boolean=? #f #f #f) (boolean=? #t #f) (symbol=? 'a 'a 'b)) ;=> (#t #f #f)
(boolean=? #t #f 1) ;!! a boolean
