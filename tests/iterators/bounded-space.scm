;; heavy
;; flags: --max-heap 16M
(import (tarry iter))
(define (item-at n source) (let ((it (iter source))) (do ((i 0 (+ i 1))) ((= i n) (next it)) (next it))))
(define-generator (naturals n) (yield n) (yield-from (naturals (+ n 1))))
(item-at 1000000 (naturals 0)) ;=> 1000000
(item-at 1000000 (iter-zip (integers-starting-from 0) (naturals 0))) ;=> (1000000 1000000)
(stream-ref (iter->stream (naturals 0)) 1000000) ;=> 1000000
(define-generator (relay source) (yield-from source) (yield 'end))
(item-at 1000000 (relay (integers-starting-from 0))) ;=> 1000000
(define-generator (doubled source) (for (x source) (yield (* 2 x))))
(item-at 1000000 (doubled (integers-starting-from 0))) ;=> 2000000
