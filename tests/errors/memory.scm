;; heavy
;; flags: --max-heap 4M --max-stack 1M
;; A full heap names what holds it, and the session goes on.
(define integers (integers-starting-from 1))
(stream-ref integers 100000000) ;!! `integers` holds a stream with
;!! forced elements
(stream-ref integers 2) ;=> 3
(set! integers #f)
(define log '())
(do () (#f) (set! log (cons "entry" log))) ;!! `log` holds a list of
(set! log #f)
(let grow ((all '())) (grow (cons 1 all))) ;!! no top-level variable holds
(define (ping n) (+ 1 (pong n)))
(define (pong n) (+ 1 (ping n)))
(ping 0) ;!! recursion is too deep: p
(define selfish (cons-stream 1 (stream-cdr selfish)))
(stream-cdr selfish) ;!! may need its own value
(length (iota 10000)) ;=> 10000
