;; heavy
(define-syntax again (syntax-rules () ((_) (begin (include "parts/inner.ss") (again)))))
(lambda () (again)) ;!! does not end
