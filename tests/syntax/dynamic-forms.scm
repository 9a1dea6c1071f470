(define width (make-parameter 1 (lambda (n) (* n 2))))
(list (parameterize ((width 5)) (width)) (width)) ;=> (10 2)
(define level 0)
(list (call/cc (lambda (leave) (fluid-let ((level 1)) (leave level)))) level) ;=> (1 0)
(let ((a 1)) (define (get) a) (list (fluid-let ((a 2)) (get)) (get))) ;=> (2 1)
(guard (e ((assq 'a e) => cdr) (else 'other)) (raise '((a . 1)))) ;=> 1
(guard (outer (#t (list 'outer outer))) (guard (e ((string? e) e)) (raise 2))) ;=> (outer 2)
