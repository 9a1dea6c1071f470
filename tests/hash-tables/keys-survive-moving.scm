(define table (make-strong-eqv-hash-table))
(define keys (make-initialized-vector 200 list))
(vector-for-each (lambda (key) (hash-table-set! table key (car key))) keys)
(hash-table-walk table (lambda (key value) (if (< value 197) (hash-table-delete! table key))))
(list (hash-table-values table) (hash-table-exists? table (list 199))) ;=> ((197 198 199) #f)
(vector-count (lambda (key) (hash-table-exists? table key)) keys) ;=> 3
