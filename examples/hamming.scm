;; The numbers with no prime factor but 2, 3 and 5, in order.

;; Merges two rising streams that have no element in common.
(define (weave-in-order a b)
  (if (< (stream-car a) (stream-car b))
      (cons-stream (stream-car a) (weave-in-order (stream-cdr a) b))
      (cons-stream (stream-car b) (weave-in-order a (stream-cdr b)))))

;; The products above 1 of the given primes. Each either has the first prime as a factor or has
;; not, so none is made twice.
(define (products primes)
  (let ((p (car primes)))
    (define result
      (cons-stream p (if (null? (cdr primes))
                         (scale-stream result p)
                         (weave-in-order (scale-stream result p) (products (cdr primes))))))
    result))

(define hamming (cons-stream 1 (products '(2 3 5))))

(ss hamming 15) ;=> (1 2 3 4 5 6 8 9 10 12 15 16 18 20 24 ...)
(stream-ref hamming 1690) ;=> 2125764000
