;; A procedure is drawn with the variables that it captured, and with no others.
(define (adder step unused) (lambda (n) (+ n step)))
(draw (adder (list 1) 2))
;=> procedure (lambda n) in E1
;=> E1: captured variables, under global
;=>   step: [ 1 | / ]
(draw car)
;=> #<procedure car>
