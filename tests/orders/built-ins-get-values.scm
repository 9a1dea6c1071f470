;; flags: --order lazy
(define (id x) x)
(sort (id '(3 1 2)) (lambda (a b) (id (< a b)))) ;=> (1 2 3)
(vector-map id #(1 2)) ;=> #(1 2)
(fold-left (lambda (sum x) (id (+ sum x))) 0 '(1 2 3)) ;=> 6
(force (delay (id (+ 1 2)))) ;=> 3
(force (delay-force (id (delay (id 4))))) ;=> 4
(define (from n) (cons-stream (id n) (id (from (+ n 1)))))
(stream-head (stream-filter (lambda (n) (id (odd? n))) (stream-map id (from 0))) 3) ;=> (1 3 5)
(eval (id '(id (+ 1 2))) (interaction-environment)) ;=> 3
(import (tarry iter))
(define-generator (countdown k) (when (> k 0) (yield k) (yield-from (countdown (- k 1)))))
(for (x (countdown 2)) (displayln (list x x)))
;=> (2 2)
;=> (1 1)
