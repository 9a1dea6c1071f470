#lang racket
(struct point (x [y #:mutable]) #:transparent)
(struct spot point (size) #:transparent #:guard (lambda (x y size name) (values x y (abs size))))
(define-struct secret (word))
(define s (spot 1 2 -3))
(set-point-y! s 5)
(list s (point? s) (spot? (point 1 2)) (point-x s) (struct-copy point s [x 0]))
;=> (list (spot 1 5 3) #t #f 1 (point 0 5))
(list (make-secret 'a) (equal? (make-secret 'a) (make-secret 'a)) (equal? (point 1 2) (point 1 2)))
;=> '(#<secret> #f #t)
(spot-size (point 1 2)) ;!! spot-size expects a struct of type spot
(struct card (rank) #:prefab)
(card 1) ;=> '#s(card 1)
(struct-copy point s [z 0]) ;!! the struct has no such field
(let () (struct twice (a a)) 1) ;!! two fields have the same name
