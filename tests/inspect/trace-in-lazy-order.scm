;; flags: --order lazy
(define (identity x) x)
(trace identity)
(define later (identity (begin (displayln "now") 3)))
;=> (identity #<unevaluated>)
;=> => #<unevaluated>
later
;=> now
;=> 3
