#lang racket
(list (remove 2 '(1 2 2)) (remove* '(1 2) '(1 2 3 2)) (remq 'a '(b)) (remf odd? '(2 3 5)))
;=> '((1 2) (3) (b) (2 5))
(list (foldl cons '() '(1 2)) (foldr list 0 '(1 2) '(a b)) (andmap + '(1) '(2)) (ormap odd? '()))
;=> '((2 1) (1 a (2 b 0)) 3 #f)
(map + '(1 2) '(1)) ;!! map: all lists must have same size
(sort '((b 2) (a 1) (c 1)) < #:key second) ;=> '((a 1) (c 1) (b 2))
(list (range 3) (range 1 0 -1/2) (inclusive-range 1 3) (build-list 2 -))
;=> '((0 1 2) (1 1/2) (1 2 3) (0 -1))
(list (append* '(1) '((2) (3))) (flatten '(1 (2 . 3) ())) (add-between '(1 2 3) 'and))
;=> '((1 2 3) (1 2 3) (1 and 2 and 3))
(list (remove-duplicates '(1 -1 2) #:key abs) (check-duplicates '(a b a)) (group-by odd? '(1 2 3)))
;=> '((1 2) a ((1 3) (2)))
(list (argmax length '((1) (2 3) (4 5))) (index-of '(a b) 'b) (list-set '(a b) 0 'z) (takef '(1 2) odd?))
;=> '((2 3) 1 (z b) (1))
(permutations '(1 2 3)) ;=> '((1 2 3) (2 1 3) (1 3 2) (3 1 2) (2 3 1) (3 2 1))
(list (combinations '(1 2)) (combinations '(1 2 3) 2) (cartesian-product '(1 2) '(a)))
;=> '((() (1) (2) (1 2)) ((1 2) (1 3) (2 3)) ((1 a) (2 a)))
(rest '()) ;!! rest expects a list that is not empty
(list (case "b" [("a") 1] [("b" (1)) 2]) (case 3 [(3) 'three] [else 'other])) ;=> '(2 three)
(list ((compose list values) 1 2) (((curry list) 1) 2) (((curry cons 1)) 2) ((curryr - 1) 5))
;=> '((1 2) (1 2) (1 . 2) 4)
(let ([cell (mcons 1 (box 2))]) (set-mcar! cell 0) (set-box! (mcdr cell) 3) cell) ;=> (mcons 0 '#&3)
(require compatibility/mlist)
(mlist->list (mappend! (mmap add1 (mlist 1 2)) (mreverse (mlist 3 4)))) ;=> '(2 3 4 3)
(vector-map + #(1) #(1 2)) ;!! all vectors must have same size
(sort (random-sample 3 3 #:replacement? #f) <) ;=> '(0 1 2)
(require racket/mpair)
(mlength (mlist 1 2)) ;=> 2
