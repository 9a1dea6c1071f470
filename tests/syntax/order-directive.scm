#!lazy-memo
(define (first-of a b) a)
(first-of 1 (/ 1 0)) ;=> 1
;; The temporaries of special forms are evaluated once, and before they are used.
(case (begin (displayln "key") 3) ((1) 'one) ((2) 'two) (else 'more))
;=> key
;=> more
