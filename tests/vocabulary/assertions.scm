(assert (= 1 1) "unused")
(assert (= 1 2)) ;!! Assertion failed
(assert #f "too big:" 7) ;!! Assertion failed: too big: 7
(guard (e (#t (condition/report-string e))) (error "Bad thing:" 'x "y")) ;=> "Bad thing: x \"y\""
(list (false? #f) (false? nil) (identity true)) ;=> (#t #f #t)
