(with-exception-handler (lambda (x) (* x 2)) (lambda () (+ 1 (raise-continuable 4)))) ;=> 9
(guard (e ((string? e) e)) (guard (e ((number? e) e)) (raise "outer"))) ;=> "outer"

;; A guard with no clause for it passes an object on from where it was raised.
(with-exception-handler (lambda (x) 5) (lambda () (guard (e (#f 0)) (+ 1 (raise-continuable 0))))) ;=> 6

(guard (e (#t (list (error-object-message e) (error-object-irritants e)))) (car 5))
;=> ("car expects a pair, but got" (5))
(with-exception-handler (lambda (x) 'ignored) (lambda () (car 5))) ;!! handler returned
