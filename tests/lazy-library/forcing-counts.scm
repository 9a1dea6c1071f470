(import (base lazy))
(define forced 0)
(define (from n) (stream n (begin (set! forced (+ forced 1)) (from (+ n 1)))))
(define (cost use) (set! forced 0) (use (from 0)) forced)
(cost head) ;=> 0
(cost (lambda (s) (take 0 s))) ;=> 0
(cost (lambda (s) (take 4 s))) ;=> 3
(cost (lambda (s) (drop 4 s))) ;=> 4
(cost (lambda (s) (at 4 s))) ;=> 4
(cost (lambda (s) (collect - s))) ;=> 0
(cost (lambda (s) (at 1 (select odd? s)))) ;=> 3
(cost (lambda (s) (take 9 (weave (list->stream '(a b)) s)))) ;=> 1
(define calls 0)
(take 3 (iterate (lambda (n) (set! calls (+ calls 1)) (* n 3)) 1)) ;=> (1 3 9)
calls ;=> 2
