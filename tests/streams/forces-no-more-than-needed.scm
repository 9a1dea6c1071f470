;; Each count is of the tails that were forced.
(define forced 0)
(define (from n) (cons-stream n (begin (set! forced (+ forced 1)) (from (+ n 1)))))
(define (cost use) (set! forced 0) (use (from 0)) forced)
(cost (lambda (s) (stream-ref s 3))) ;=> 3
(cost (lambda (s) (stream-head s 3))) ;=> 2
(cost (lambda (s) (stream->list s 3))) ;=> 2
(cost (lambda (s) (stream-tail s 3))) ;=> 3
(cost (lambda (s) (stream-map - s))) ;=> 0
(cost (lambda (s) (stream-ref (stream-filter odd? s) 1))) ;=> 3
(cost (lambda (s) (stream-ref (stream-append (stream 'a) s) 1))) ;=> 0
(cost (lambda (s) (stream-ref (interleave s (from 0)) 1))) ;=> 0
(cost (lambda (s) (stream-ref (stream-append-map (lambda (n) (stream n n)) s) 1))) ;=> 0
(cost (lambda (s) (stream->list (stream-map + (stream 1) s)))) ;=> 0
(cost (lambda (s) (stream->list (stream-map + (stream 1) s s)))) ;=> 0
(cost (lambda (s) (ss s 2))) ;=> 2
