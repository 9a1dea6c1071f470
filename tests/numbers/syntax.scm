(define (parse . texts) (map string->number texts))
(parse "+7" "-0" "#xFf" "#b-101" "#o17" "#e#x10" "#x#i10" "6/4") ;=> (7 0 255 -5 15 16 16.0 3/2)
(parse ".5" "5." "-1E2" "1d-2" "#e1.25" "#e-2e3" "#i1/4" "#x1.8") ;=> (0.5 5.0 -100.0 0.01 5/4 -2000 0.25 1.5)
(parse "+i" "1-i" "1e+2+1e-2i" "+inf.0-INF.0i" "2@0" "#x1e+2i") ;=> (+i 1-i 100.0+0.01i +inf.0-inf.0i 2 30+2i)
(filter values (parse "" "+" "." "1/0" "1/2.0" "1e" "e1" "i" "2i" "inf.0" "1_0" "1 " "--1" "#e+inf.0" "#x#x1" "#b2" "1+" "1@" "#é")) ;=> ()
(list (string->number "z" 36) (string->number "#d10" 2)) ;=> (35 10)
(string->number "1" 1) ;!! a radix
