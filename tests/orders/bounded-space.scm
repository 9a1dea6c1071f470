;; heavy
;; flags: --order lazy-memo --max-heap 16M
;; A suspension lets go of its variables once it has a value, and an argument does not hold the head.
(define (pair first rest) (lambda (select) (select first rest)))
(define (first-of p) (p (lambda (first rest) first)))
(define (rest-of p) (p (lambda (first rest) rest)))
(define (from n) (pair n (from (+ n 1))))
(define (search wanted items) (if (= (first-of items) wanted) 'found (search wanted (rest-of items))))
(search 2000000 (from 0)) ;=> found
(define (naturals n) (cons-stream n (naturals (+ n 1))))
(define (far s) (stream-ref s 2000000))
(far (naturals 0)) ;=> 2000000
