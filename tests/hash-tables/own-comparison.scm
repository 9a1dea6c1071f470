(define (same-digit? a b) (= (modulo a 10) (modulo b 10)))
(define (filled table)
  (do ((n 0 (+ n 1))) ((= n 25)) (hash-table-set! table n n))
  (hash-table-delete! table 33)
  (hash-table-values table))
(filled (make-hash-table same-digit? (lambda (n) (modulo n 2)))) ;=> (20 21 22 24 15 16 17 18 19)
(filled (make-hash-table same-digit? (lambda (n bound) (modulo n 10)))) ;=> (20 21 22 24 15 16 17 18 19)
(hash-table-ref (alist->hash-table '(("Key" . 1)) string-ci=?) "kEY") ;=> 1
(hash-table-ref (alist->hash-table '((2 . two)) =) 2.0) ;=> two
(hash-table-set! (make-hash-table same-digit? list) 1 1) ;!! exact integer
(< -1 (string-hash "abc" 7) 7) ;=> #t
