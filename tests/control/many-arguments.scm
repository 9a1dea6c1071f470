(define numbers (iota 1000))
(apply + numbers) ;=> 499500
(apply (lambda (a b . rest) (list a b (length rest))) 'x numbers) ;=> (x 0 999)
(apply apply list 1 '((2 3))) ;=> (1 2 3)
(eval (cons '+ numbers) user-initial-environment) ;=> 499500
(define count (case-lambda ((a b c d e) 5) ((a b c d e f) 6) (all (length all))))
(map (lambda (n) (apply count (iota n))) '(4 5 6 7 6 5 40)) ;=> (4 5 6 7 6 5 40)
(apply count 1 '(2 . 3)) ;!! a list
(apply (lambda (a) a) numbers) ;!! 1000 arguments
(apply apply + (append (iota 300) '(()))) ;=> 44850
