(define (require condition) (if (not condition) (amb)))
(define (between low high) (require (<= low high)) (amb low (between (+ low 1) high)))

;; Failing at the top level asks for the next answer.
(let* ((a (between 1 10)) (b (between a 10)) (c (between b 10)))
  (require (= (+ (* a a) (* b b)) (* c c)))
  (list a b c))
;=> (3 4 5)
(amb) ;=> (6 8 10)
(amb) ;!! no more choices

;; An alternative is evaluated only when it is tried, and assignments stay.
(define found '())
(if (amb #t #f)
    (let ((x (amb 1 2 3))) (set! found (cons x found)) (amb))
    found)
;=> (3 2 1)
(amb 'first (error "not tried")) ;=> first
