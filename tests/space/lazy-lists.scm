;; heavy
;; flags: --max-heap 4M --dialect lazy
;; A walk along an endless lazy list holds no cell, not even while a filter skips.
(define far 200000)
(define (from n) (if (negative? n) '() (cons n (from (+ n 1)))))
(list-ref (map add1 (from 0)) far) ;=> 200001
(cadr (filter (lambda (n) (or (= n 0) (> n far))) (from 0))) ;=> 200001
(length (append (take far (from 0)) '(end))) ;=> 200001
