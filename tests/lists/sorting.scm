(list (sort '(3 1 2) <) (sort #(3 1 2) >) (sort '() <) (list-sort < '(2 1)) (merge-sort #() <))
;=> ((1 2 3) #(3 2 1) () (1 2) #())
(let ((items (list 3 1 2)) (cells (vector 3 1 2))) (sort! items <) (sort! cells <) (list items cells))
;=> ((1 2 3) #(1 2 3))

;; Equal keys keep their order, at every length.
(define (stable? length)
  (let ((items (list-tabulate length (lambda (index) (cons (modulo (* index index 7) 5) index)))))
    (equal? (sort items (lambda (a b) (< (car a) (car b))))
            (append-map (lambda (key) (filter (lambda (item) (= (car item) key)) items)) (iota 5)))))
(every stable? (iota 20)) ;=> #t
