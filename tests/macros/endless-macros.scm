;; heavy
(define-syntax again (syntax-rules () ((_) (again))))
(again) ;!! does not end
(define-syntax deeper (syntax-rules () ((_) (+ 1 (deeper)))))
(deeper) ;!! expanding for ever
(define-syntax wider (syntax-rules () ((_ a ...) (wider a ... a ...))))
(wider 1) ;!! does not end
(define-syntax longer (syntax-rules () ((_) (begin 1 (longer)))))
(lambda () (longer)) ;!! does not end
(define-syntax spliced (syntax-rules () ((_) (begin (spliced)))))
(spliced) ;!! does not end
(define-macro (computed) '(computed))
(computed) ;!! does not end
(define-macro (evaluated) (eval '(evaluated) (interaction-environment)))
(evaluated) ;!! nested too deeply
