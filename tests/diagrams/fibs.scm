;; A stream that is made by adding it to itself.
(define (add-streams a b) (stream-map + a b))
(define fibs
  (cons-stream 0 (cons-stream 1 (add-streams (stream-cdr fibs) fibs))))
(stream-ref fibs 6) ;=> 8
