;; The picture in the README: a stream that has been forced as far as its third element.
(define (doubling n)
  (cons-stream n (doubling (* 2 n))))
(define powers (doubling 1))
(stream-ref powers 2) ;=> 4
