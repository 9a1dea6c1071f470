(import (tarry iter))
(define level (make-parameter 'top))
(define-generator (reporting) (yield (level)) (yield (level)))
(define g (reporting))
(list (parameterize ((level 'caller)) (next g)) (next g)) ;=> (caller top)
(define-generator (binding) (parameterize ((level 'inside)) (yield-from (reporting))) (yield (level)))
(iter->list (iter-map (lambda (seen) (list seen (level))) (binding))) ;=> ((inside top) (inside top) (top top))

;; To yield is not to leave a dynamic-wind.
(define-generator (wound)
  (dynamic-wind (lambda () (displayln "in")) (lambda () (yield 1) (yield 2)) (lambda () (displayln "out"))))
(iter->list (wound))
;=> in
;=> out
;=> (1 2)

(define-generator (until-negative items stop) (for (x items) (if (< x 0) (stop #f) (yield x))))
(define-generator (escaping) (call/cc (lambda (stop) (yield-from (until-negative '(1 -1 2) stop)))) (yield 'end))
(iter->list (escaping)) ;=> (1 end)
