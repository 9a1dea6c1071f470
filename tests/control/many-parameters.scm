;; Each of many parameters keeps its innermost binding, and gets the outer one back.
(define parameters (map make-parameter (iota 40)))
(define (current) (map (lambda (parameter) (parameter)) parameters))
(define (binding-each which change thunk)
  (if (null? which)
      (thunk)
      (parameterize (((car which) (change ((car which))))) (binding-each (cdr which) change thunk))))
(equal? (binding-each (reverse parameters) - current) (map - (iota 40))) ;=> #t
(equal? (binding-each (append parameters parameters) 1+ current) (iota 40 2)) ;=> #t
(binding-each parameters 1+ (lambda () (binding-each parameters - current) (last (current)))) ;=> 40
(equal? (current) (iota 40)) ;=> #t
