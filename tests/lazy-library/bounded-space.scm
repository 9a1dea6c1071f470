;; heavy
;; flags: --max-heap 16M
(import (base lazy))
(define far 1000000)
(define (naturals) (iterate add1 0))
(at far (collect - (naturals))) ;=> -1000000
(head (drop far (weave (naturals) (naturals)))) ;=> (1000000 . 1000000)
(at 1 (select (lambda (n) (= 0 (remainder n far))) (naturals))) ;=> 1000000
(reduce + 0 (stream-enumerate-interval 1 far)) ;=> 500000500000
