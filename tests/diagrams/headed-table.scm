;; A table is a backbone of pairs, with a record hanging from each but the first.
(define table (list '*table*))
(define (put! key value)
  (set-cdr! table (cons (cons key value) (cdr table))))
(put! 'z 30)
(put! 'y 20)
(put! 'x 10)
table ;=> (*table* (x . 10) (y . 20) (z . 30))
