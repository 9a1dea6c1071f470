(define (call f) (f (error "evaluated")))
(call (lambda ((x lazy)) 'skipped)) ;=> skipped
(call (lambda (x) 'skipped)) ;!! evaluated
(define (target x) 'strict)
(define (caller) (target (begin (displayln "operand") 1)))
(caller)
;=> operand
;=> strict
(define (target (x lazy)) 'lazy)
(caller) ;=> lazy
(define (first-of (a lazy) (b lazy)) a)
(first-of (first-of (first-of 1 (car '())) (car '())) (car '())) ;=> 1
(list (procedure? first-of) (apply first-of 1 '(2)) (call-with-values (lambda () (values 1 2)) first-of)) ;=> (#t 1 1)
(define (car (x lazy)) 'redefined)
(car (error "not needed")) ;=> redefined
(first-of 1) ;!! 1 argument
