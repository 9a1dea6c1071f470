;; A sieve that has been forced as far as its second prime.
(define (from n)
  (cons-stream n (from (+ n 1))))
(define (drop-every p s)
  (if (= 0 (remainder (stream-car s) p))
      (drop-every p (stream-cdr s))
      (cons-stream (stream-car s)
                   (drop-every p (stream-cdr s)))))
(define (sieve s)
  (cons-stream (stream-car s)
               (sieve (drop-every (stream-car s)
                                  (stream-cdr s)))))
(define primes (sieve (from 2)))
(stream-ref primes 1) ;=> 3
