#lang racket
(define table (make-hash))
(hash-update! table "a" add1 0)
(list (hash-ref table "a") (hash-ref table 'none #f) (hash-ref! table 'b (lambda () 2)) (hash-count table))
;=> '(1 #f 2 2)
(hash-ref table 'none) ;!! hash-ref: no value found for key
(define squares (for/hash ([i 40]) (values (list i) (* i i))))
(list (hash-ref squares '(39)) (hash-count (hash-remove squares '(1))) (hash-count (hash-set squares '(1) 0)) (hash-ref squares '(1)))
;=> '(1521 39 40 1)
(equal? (hash 'a 1 'b 2) (hash-set #hash((b . 2)) 'a 1)) ;=> #t
(hash-set! squares 1 1) ;!! hash-set! expects a mutable hash table
(hash->list (hash 'b 1 'a 2) #t) ;=> '((a . 2) (b . 1))
(list (set-intersect (set 1 2) (set 2 3)) (set-count (set-union (set 1) (set 1 2))) (set-member? (set (set 1 2)) (set 2 1)))
;=> (list (set 2) 2 #t)
(list (dict-ref '((a . 1)) 'a) (dict-set '((a . 1)) 'b 2)) ;=> '(1 ((a . 1) (b . 2)))
