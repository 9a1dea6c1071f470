;; The element that failed is tested again, and those already rejected are not.
(define tested '())
(define broken? #t)
(define (keep? n)
  (set! tested (cons n tested))
  (if (and broken? (= n 3)) (error "not yet"))
  (= 0 (remainder n 5)))
(define s (stream-filter keep? (integers-starting-from 0)))
(stream-cdr s) ;!! not yet
(set! broken? #f)
(stream-head s 2) ;=> (0 5)
(reverse tested) ;=> (0 1 2 3 3 4 5)
