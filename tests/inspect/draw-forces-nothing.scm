(define s (cons-stream 1 (begin (displayln "forced") '())))
(draw s)
;=> [ 1 | •─]──▶{ promise: (begin (displayln "forced") '()) in global }
(stream-cdr s)
;=> forced
;=> ()
(draw s)
;=> [ 1 | •─]──▶{ forced: () }
