(define-syntax pairs (syntax-rules () ((_ (a ...) (b ...)) '((a b) ...))))
(pairs 1) ;!! (pairs (a ...) (b ...))
(pairs (1 2) (3)) ;!! numbers differ
pairs ;!! is a macro
(define-syntax m (syntax-rules () ((_ a a) 1))) ;!! twice
(define-syntax m (syntax-rules () ((_ a ...) a))) ;!! as many ellipses
(define-syntax m (syntax-rules () ((_ a) (a ...)))) ;!! nothing before this ellipsis repeats
(define-syntax m (syntax-rules () ((_ a ... b ...) 1))) ;!! only one
(define-syntax m (lambda (form) form)) ;!! syntax-rules
(define-syntax named (syntax-rules () ((_ (a . b)) (syntax-error "expected a name:" (a . b)))))
(lambda () (named (1 "b"))) ;!! expected a name: (1 "b")
