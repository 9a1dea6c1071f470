;; eval works at the top level that it is given.
(eval '(define x 5) user-initial-environment)
(eval 'x system-global-environment) ;=> 5
(eval '(begin (define-syntax twice (syntax-rules () ((_ e) (+ e e)))) (twice x))) ;=> 10
(define base (environment '(scheme base)))
(eval '(define x 6) base)
(list x (eval 'x base) (eval 'x (interaction-environment))) ;=> (5 6 5)
(eval '(sin 0) base) ;!! unbound variable: sin
(eval '(p:+ 1 2) (environment '(prefix (scheme base) p:))) ;=> 3
(eval '(* 2 3) (scheme-report-environment 5)) ;=> 6
((eval '(lambda (f) (f 2 3)) (null-environment 5)) +) ;=> 5
(null-environment 7) ;!! the version 5
(eval 1 'here) ;!! eval expects an environment
(environment '(no such)) ;!! there is no library (no such)
(eval (list + 1 2)) ;=> 3
