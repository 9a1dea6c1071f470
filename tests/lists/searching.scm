(list (memq 'b '(a b c)) (memq 'z '(a)) (memv 1e100 '(1 1e100)) (member "b" '("a" "b"))) ;=> ((b c) #f (1.0e+100) ("b"))
(list (assq 'b '((a 1) (b 2))) (assv 2 '((1 . a))) (assoc '(k) '(((k) . v)))) ;=> ((b 2) #f ((k) . v))
(assq 'a '(1)) ;!! a list of pairs
(memq 'a '(b . c)) ;!! memq expects a list
