;; flags: --order lazy-memo
(define (id x) x)
(guard (e (#t (list 'caught e))) (id (raise 'inside))) ;=> (caught inside)
(with-exception-handler (lambda (e) (id 10)) (lambda () (+ 1 (id (raise-continuable 'c))))) ;=> 11

;; A suspension that fails is tried again when it is next needed.
(define tries 0)
(define flaky (id (begin (set! tries (+ tries 1)) (if (= tries 1) (error "first try") tries))))
flaky ;!! first try
(list flaky flaky) ;=> (2 2)
(id no-such-name) ;!! unbound variable
((lambda (x) 'fine) no-such-name) ;=> fine
((id 5) 1) ;!! not a procedure
(id 1 (error "not needed")) ;!! 2 arguments
