;; An unbound name gets the hint that fits it.
(define (area width height) (* widht height))
(area 1 2) ;!! did you mean width?
(Area 1 2) ;!! letter case matters
(weave '() '()) ;!! weave needs (import (base lazy))
(set! total 1) ;!! make it with (define total ...)
(define (fact n) (* n (fact n-1)))
(fact 3) ;!! write (- n 1)
(define ones (cons 1 ones)) ;!! before its own definition
(define (early) (define a b) (define b 1) a)
(early) ;!! used before its definition: b
(too-soon) ;!! on line 13
(define (too-soon) 1)

;; What an exercise asks for is the reader's to define, though a library of Racket's has it too.
(divides? 2 4) ;!! define divides? before it is used, or take Racket's with (require math/number-theory)
