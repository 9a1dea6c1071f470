(list (find even? '(1 2 4)) (find even? '(1)) (find-tail even? '(1 2 3))) ;=> (2 #f (2 3))
(list-search-positive '(1 2) even?) ;=> 2
(list (member '(b) '(a (b) c)) (member 2 '(1 2 3) <)) ;=> (((b) c) (3))
(list (assoc "b" '(("b" . 1))) (assoc 2 '((1 . a) (3 . b)) <)) ;=> (("b" . 1) (3 . b))
(list (any odd? '()) (any identity '(#f 1 2)) (any identity '(#f 2)) (any odd? '(2 4))) ;=> (#f 1 2 #f)
(list (every odd? '()) (every identity '(1 2)) (every identity '(#f 2))) ;=> (#t 2 #f)
(list (any < '(3 1) '(2 2)) (any < '(3) '(2 9)) (every + '(1 2) '(3 4 5)) (every < '() '())) ;=> (#t #f 6 #t)
(list (list-index even? '(1 2)) (list-index = '(1 2) '(2 2)) (list-index = '(1) '(2))) ;=> (1 1 #f)
(list (take-while odd? '(1 3 4 5)) (drop-while odd? '(1 3 4 5)) (take-while odd? '(1))) ;=> ((1 3) (4 5) (1))
(call-with-values (lambda () (span odd? '(1 2 3))) list) ;=> ((1) (2 3))
(call-with-values (lambda () (break even? '(1 2 3))) list) ;=> ((1) (2 3))

;; A search looks no further than it must.
(list (find even? (circular-list 1 2)) (any even? '(2 . x)) (take-while odd? (circular-list 1 2))) ;=> (2 #t (1))
