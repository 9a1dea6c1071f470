(let ((x 1)) (let ((x 2) (y x)) (list x y))) ;=> (2 1)
(let* ((x 1) (x (+ x 1)) (y x)) y) ;=> 2
(letrec* ((a 1) (b (+ a 1)) (f (lambda () (g))) (g (lambda () b))) (f)) ;=> 2
(let ((loop 3)) (let loop ((n loop) (all '())) (if (= n 0) all (loop (- n 1) (cons n all))))) ;=> (1 2 3)
(do ((i 0 (+ i 1)) (fixed 'f) (all '() (cons i all))) ((= i 3) (cons fixed all))) ;=> (f 2 1 0)
(let ((a 'outer)) (let-values (((a . more) (values 1 2)) (all (values a))) (list a more all))) ;=> (1 (2) (outer))
(let*-values (((a b) (values 1 2)) ((a) (values (+ a b)))) a) ;=> 3
(define-values (q r . others) (values 1 2 3))
(list q r others) ;=> (1 2 (3))
(let () (define-values () (values)) (define-values all (values 1 2)) all) ;=> (1 2)
(let loop (((x lazy) (/ 1 0)) (n 2)) (if (= n 0) 'unused (loop (car x) (- n 1)))) ;=> unused
