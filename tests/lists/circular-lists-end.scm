(define ring (list '(a) '(b) '(c) '(d)))
(set-cdr! (last-pair ring) (cdr ring))
(list? ring) ;=> #f
(list (list-ref ring 1000000000000) (list-head ring 6) (assq 'd ring)) ;=> ((b) ((a) (b) (c) (d) (b) (c)) (d))
(length ring) ;!! length expects a list
(memq 'z ring) ;!! memq expects a list
(assq 'z ring) ;!! assq expects a list
(list-copy ring) ;!! circular
(last-pair ring) ;!! circular
(list->vector ring) ;!! expects a list
