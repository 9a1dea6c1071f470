(list (append) (append '(1) 2) (append '() '(1) '() '(2 3))) ;=> (() (1 . 2) (1 2 3))
(let ((tail (list 2))) (eq? (cdr (append '(1) tail)) tail)) ;=> #t
(list (cons* 1) (cons* 1 2 '(3)) (make-list 2 'a) (reverse '(1 2 3))) ;=> (1 (1 2 3) (a a) (3 2 1))
(list (list-copy '(1 2 . 3)) (list-copy 5) (last-pair '(1 2 . 3))) ;=> ((1 2 . 3) 5 (2 . 3))
(append '(1 . 2) '(3)) ;!! append expects a list
(make-list (expt 10 30) 0) ;!! memory
