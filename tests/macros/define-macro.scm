(define (doubled form) (list 'begin form form))
(define-macro (twice form) (doubled form))
(twice (displayln "hi"))
;=> hi
;=> hi
(define-macro (with-it value . body) `(let ((it ,value)) ,@body))
(with-it 2 (* it it)) ;=> 4
(define-macro constant (lambda (form) (eval form (interaction-environment))))
(constant (+ 1 2)) ;=> 3
(let ((x 1)) (define-macro (bump! name) `(set! ,name (+ ,name 1))) (bump! x) x) ;=> 2
(define-macro (failing) (error "while expanding"))
(failing) ;!! while expanding
(define-macro number 1) ;!! must be a procedure
