(import (srfi 69))
(define table (alist->hash-table '(((a) . 1) ("b" . 2) ((a) . 3))))
(list (hash-table-ref table (list 'a)) (hash-table-ref table 'z (lambda () 'none))) ;=> (1 none)
(hash-table-update! table "b" -)
(hash-table-update!/default table 1e100 list 0)
(define copy (hash-table-copy table))
(hash-table-delete! table '(a))
(hash-table->alist table) ;=> (("b" . -2) (1.0e+100 0))
(hash-table-keys (hash-table-merge! table copy)) ;=> ("b" 1.0e+100 (a))
(hash-table-fold copy (lambda (key value count) (+ count 1)) 0) ;=> 3
(hash-table-ref table 'z) ;!! no such key
(hash-table-set! '() 1 2) ;!! hash-table-set! expects a hash table
