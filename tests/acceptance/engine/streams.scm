;; heavy
;; Streams with nothing imported and nothing defined first.
(define three (cons-stream 0 (cons-stream 1 (cons-stream 2 the-empty-stream))))
three ;=> {0 ...}
(stream-ref three 1) ;=> 1
three ;=> {0 1 ...}
(ss three) ;=> (0 1 2)
three ;=> {0 1 2}
(pair? three) ;=> #t
(promise? (cdr three)) ;=> #t
(stream-null? '()) ;=> #t
(ss (stream-map add1 three)) ;=> (1 2 3)
(show-stream (stream-map square three)) ;=> (0 1 4)
(stream-for-each displayln three)
;=> 0
;=> 1
;=> 2
;=> done
(ss (stream-enumerate-interval 0 2)) ;=> (0 1 2)
(stream-car (stream-cdr (stream-filter prime? (stream-enumerate-interval 10000 1000000)))) ;=> 10009
(stream-ref (stream-filter (lambda (n) (divisible? n 44)) (stream-enumerate-interval 150 750)) 4) ;=> 352
(car (cdr (filter prime? (enumerate-interval 10000 10100)))) ;=> 10009
(accumulate + 0 (filter prime? (enumerate-interval 1 10))) ;=> 17

(define risky (cons-stream 99 (/ 1 0)))
(stream-car risky) ;=> 99
(stream-cdr risky) ;!! division by zero
(stream-cdr risky) ;!! division by zero
(stream-head risky 1) ;=> (99)

(define ones (cons-stream 1 ones))
(stream-ref ones 10000000) ;=> 1
(define ints (cons-stream 1 (add-streams ones ints)))
(ss ints) ;=> (1 2 3 4 5 6 7 8 9 10 ...)
(ss ints 3) ;=> (1 2 3 ...)
(ss (cons-stream three (cons-stream ints '())) 2) ;=> ((0 1 ...) (1 2 ...))
(stream-ref (stream-filter (lambda (x) (not (divisible? x 7))) (integers-starting-from 1)) 100) ;=> 117
(define fibs (cons-stream 0 (cons-stream 1 (stream-map + (stream-cdr fibs) fibs))))
(stream-ref fibs 100) ;=> 354224848179261915075
(define (sieve s)
  (cons-stream (stream-car s)
               (sieve (stream-filter (lambda (x) (not (divisible? x (stream-car s)))) (stream-cdr s)))))
(stream-ref (sieve (stream-cdr ints)) 50) ;=> 233
(define (over n s) (stream-map (lambda (d) (/ n d)) s))
(define (ratios n) (cons-stream n (interleave (over n (stream-cdr ints)) (ratios (+ n 1)))))
(stream-head (ratios 1) 8) ;=> (1 1/2 2 1/3 1 1/4 3 1/5)
