(list (char-upcase #\λ) (char-upcase #\ß) (char-foldcase #\ς) (char-ci=? #\Σ #\ς #\σ)) ;=> (#\Λ #\ß #\σ #t)
(list (digit-value #\x0967) (digit-value #\½) (char-numeric? #\Ⅷ) (char-alphabetic? #\é)) ;=> (1 #f #f #t)
(list (char->digit #\f 16) (char->digit #\8 8) (digit->char 11 16) (digit->char 11 10)) ;=> (15 #f #\b #f)
(list (char<? #\a #\b #\c) (char<? #\a #\c #\b)) ;=> (#t #f)
(integer->char #xD800) ;!! Unicode
