;; Threads take turns inside their generators, and each keeps its own.
(import (tarry iter))
(define latest #f)
(define-generator (counting n) (do ((i 0 (+ i 1))) ((= i n)) (set! latest i) (yield i)))
(define-generator (framed n) (yield-from (counting n)) (yield 'end))
(define results (vector #f #f))
(define (collector slot) (lambda () (vector-set! results slot (iter->list (framed (+ slot 4))))))
(begin (parallel-execute (collector 0) (collector 1)) results) ;=> #((0 1 2 3 end) (0 1 2 3 4 end))
