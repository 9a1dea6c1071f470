;; flags: --order lazy-memo
(import (tarry lazy))
(define powers (cons 1 (map (lambda (n) (* n 2)) powers)))
(!! (take 4 powers)) ;=> (1 2 4 8)
(length (list (/ 1 0))) ;=> 1
;; A stream is a lazy list.
(cadr (filter even? (integers-starting-from 1))) ;=> 4
