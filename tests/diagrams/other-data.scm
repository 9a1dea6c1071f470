;; Vectors, records, strings, built-ins and a list that is too long to draw.
(define-record-type point (make-point x y) point? (x point-x) (y point-y))
(define long (iota 1000))
(define mixed (vector 1/2 "日本語 <b>" (list 'a) (make-point 1 (list 2)) car '()))
(define evens (stream-map (lambda (n) (* 2 n)) (stream 1 2 3)))
(stream-ref evens 1) ;=> 4
