(define (choose test (yes lazy) (no lazy-memo)) (if test (+ yes yes) no))
(trace choose)
(choose #t (begin (displayln "yes") 1) (/ 1 0))
;=> (choose #t #<unevaluated> #<unevaluated>)
;=> yes
;=> yes
;=> => 2
;=> 2
