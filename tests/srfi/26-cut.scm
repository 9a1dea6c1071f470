(import (srfi 26))
((cut list 1 <> 3 <> <...>) 2 4 5 6) ;=> (1 2 3 4 5 6)
(list ((cut list)) ((cut <> 1 2) +) ((cute list <> 2 <...>) 1 3)) ;=> (() 3 (1 2 3))
(define n 0)
(define (next!) (set! n (+ n 1)) n)
(map (cut + (next!) <>) '(0 0)) ;=> (1 2)
(map (cute list (next!) <> (next!)) '(a b)) ;=> ((3 a 4) (3 b 4))
(cut list <...> 1) ;!! must be the last
