#lang lazy
;; Plots and painters take lazy lists, and force no more of them than they draw.
(require tarry/plot tarry/picture)
(define (same? lazy strict) (equal? (picture-shapes lazy) (picture-shapes strict)))
(define (drawn items) (plot-picture "s" items 'count 3))
(define naturals (cons 1 (map add1 naturals)))
(same? (drawn naturals) (drawn '(1 2 3))) ;=> #t
(same? (drawn (cons 0 naturals)) (drawn '(0 1 2))) ;=> #t
(same? (drawn (take 2 naturals)) (drawn '(1 2))) ;=> #t
(same? (drawn (append (take 1 naturals) '(5 6))) (drawn '(1 5 6))) ;=> #t
(same? (drawn (list 1 (+ 1 1) 3 (error "not needed"))) (drawn '(1 2 3))) ;=> #t
(same? (drawn (vector 1 (+ 1 1))) (drawn '(1 2))) ;=> #t
(same? (drawn (map (lambda (n) (list n (* n n))) naturals)) (drawn '((1 1) (2 4) (3 9)))) ;=> #t
(same? (drawn (lambda (n) (list-ref naturals n))) (drawn '(1 2 3))) ;=> #t

(define (rung n) (cons (cons 0 (/ n 4)) (list 1 (/ n 4))))
(same? (segments->painter (map rung (take 2 naturals)))
       (segments->painter '(((0 . 1/4) (1 . 1/4)) ((0 . 1/2) (1 . 1/2))))) ;=> #t
(same? (vects->painter (list (make-vect 0 0) (make-vect 1 1))) (vects->painter '((0 . 0) (1 . 1)))) ;=> #t
