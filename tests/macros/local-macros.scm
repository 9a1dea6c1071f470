(define (f) 'procedure)
(let-syntax ((f (syntax-rules () ((_) (list (f)))))) (f)) ;=> (procedure)
(letrec-syntax ((even (syntax-rules () ((_) #t) ((_ a b ...) (odd b ...))))
                (odd (syntax-rules () ((_) #f) ((_ a b ...) (even b ...)))))
  (list (even 1 2) (even 1))) ;=> (#t #f)
(let ()
  (define (early) (late))
  (define-syntax late (syntax-rules () ((_) value)))
  (define value 3)
  (early)) ;=> 3
(define-syntax fn lambda)
((fn (x) x) 1) ;=> 1
