#lang racket
(define-syntax (swap! form) (syntax-case form () [(_ a b) #'(let ([old a]) (set! a b) (set! b old))]))
(let ([old 1] [new 2]) (swap! old new) (list old new)) ;=> '(2 1)
(define-syntax (backwards form) (syntax-case form () [(_ part ...) #`(list #,@(reverse (syntax->list #'(part ...))))]))
(backwards 1 (+ 1 1) 3) ;=> '(3 2 1)
(define-syntax (when-it form) (syntax-case form () [(name test body) (with-syntax ([it (datum->syntax #'name 'it)]) #'(let ([it test]) (and it body)))]))
(when-it (memq 'b '(a b)) (length it)) ;=> 1
(swap! 1) ;!! swap!: bad syntax
(class object%) ;!! Tarry does not have Racket's classes
