;; Five primes, each of which adds a filter.
(define (from n) (cons-stream n (from (+ n 1))))
(define (divides? d n) (= 0 (remainder n d)))
(define (sieve s)
  (cons-stream
   (stream-car s)
   (sieve (stream-filter
           (lambda (n) (not (divides? (stream-car s) n)))
           (stream-cdr s)))))
(define primes (sieve (from 2)))
(stream-ref primes 4) ;=> 11
