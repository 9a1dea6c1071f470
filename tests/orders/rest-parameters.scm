;; flags: --order lazy-memo
;; A rest list is made as by the primitive list, so it holds values.
(define (id x) x)
(define (rest-of unused . others) others)
(rest-of (error "not needed") (id 1) (+ 1 1)) ;=> (1 2)
((lambda all (apply + all)) (id 1) (id 2)) ;=> 3
(define pick (case-lambda ((a) a) ((a b) b) ((a b . others) (length others))))
(list (pick (id 1)) (pick (error "not needed") 2) (pick (error "not needed") (error "not needed") 3)) ;=> (1 2 1)
(apply rest-of (list 1 2)) ;=> (2)
