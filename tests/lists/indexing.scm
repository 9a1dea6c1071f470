(define items (list 'a 'b 'c))
(list-set! items 1 'x)
(list (list-ref items 1) (list-tail items 3) (list-head items 2) (caddr items)) ;=> (x () (a x) c)
(list-ref items 3) ;!! index 3 is out of range for a list of length 3
(list-head items 4) ;!! out of range
(list-tail items -1) ;!! not negative
(cadr '(1)) ;!! cadr expects a pair whose cdr is a pair
