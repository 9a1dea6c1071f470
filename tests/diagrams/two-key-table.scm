;; Each record of the outer table is a table.
(define table
  (list '*table*
        (list 'metals (cons 'fe 26) (cons 'cu 29) (cons 'ag 47))
        (list 'gases (cons 'he 2) (cons 'ne 10))))
(cdr (assq 'ne (cdr (assq 'gases (cdr table))))) ;=> 10
