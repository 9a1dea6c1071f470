#!lazy
(define count 0)
(define (tick!) (set! count (+ count 1)) count)
(define (both x unused) (list x x))
(both (tick!) (error "not needed")) ;=> (1 2)
