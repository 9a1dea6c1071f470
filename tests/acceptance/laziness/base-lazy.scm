;; heavy
;; The (base lazy) library. Importing it leaves the other default names in place.
(import (base lazy))
(define nats (iterate (lambda (n) (+ n 1)) 0))
(define powers (iterate (lambda (n) (* n 2)) 1))
(take 10 (collect (lambda (n) (* n n)) (select even? nats))) ;=> (0 4 16 36 64 100 144 196 256 324)
(list (head nats) (head (tail nats)) (at 10000 nats)) ;=> (0 1 10000)
(define (from n) (stream n (from (+ n 1))))
(take 3 (drop 10 (from 0))) ;=> (10 11 12)
(take 0 nats) ;=> ()
(take 9 (list->stream '(1 2))) ;=> (1 2)
(drop 9 (list->stream '(1 2))) ;=> ()
(tail '()) ;=> ()
(at 2 (list->stream '(1 2))) ;!! index
(head '()) ;!! empty stream
(take -1 nats) ;!! negative
(take 4 (weave nats powers)) ;=> ((0 . 1) (1 . 2) (2 . 4) (3 . 8))
(take 5 (weave (list->stream '(a b c)) nats)) ;=> ((a . 0) (b . 1) (c . 2))
(reduce + 0 (take 10 nats)) ;=> 45
(reduce - 100 (list->stream '(1 2 3))) ;=> 94
(reduce string-append "" (list->stream '("a" "b" "c" "d"))) ;=> "abcd"
(map stream? (list nats 42 '() (delay 42) '(1 2))) ;=> (#t #f #f #f #f)
(map stream-null? (list '() (list->stream '()) nats 42)) ;=> (#t #t #f #f)
(list (promise? (delay 42)) (promise? (make-promise 42)) (promise? 42) #true) ;=> (#t #t #f #t)
(force "hello") ;=> "hello"
(define (far s n) (if (= n 0) (make-promise (head s)) (delay-force (far (tail s) (- n 1)))))
(force (far (from 0) 3000000)) ;=> 3000000
(force (delay-force 42)) ;!! not a promise

;; take needs n elements, so it forces n - 1 tails.
(take 2 (select (lambda (n) (< n 2)) nats)) ;=> (0 1)

;; This library's force refuses a promise that is already running.
(define again (delay (force again)))
(force again) ;!! re-entrant
;; A promise that failed is no longer running.
(define tries 0)
(define flaky (delay (begin (set! tries (+ tries 1)) (if (= tries 1) (error "first try") tries))))
(force flaky) ;!! first try
(force flaky) ;=> 2

;; Its streams are the same objects that cons-stream makes.
(stream-ref nats 7) ;=> 7
(at 1 (cons-stream 'a (stream 'b '()))) ;=> b
