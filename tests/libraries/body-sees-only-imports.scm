(define outside 1)
(define-library (closed) (import (scheme base)) (begin outside)) ;!! outside
(define-library (closed) (import (scheme base)) (begin (display 1))) ;!! display
(define-library (closed) (export missing) (import (scheme base))) ;!! neither defined nor imported
(define-library (closed) (define x 1)) ;!! (begin ...)
(eval '(+ 1 2) (environment '(only (scheme base) +))) ;=> 3
(eval '(- 1 2) (environment '(only (scheme base) +))) ;!! -
