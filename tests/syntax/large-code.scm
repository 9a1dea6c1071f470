;; heavy
(define (repeated count make) (map make (iota count)))
(define (run code) (eval code (interaction-environment)))
(define (nest count wrap) (do ((i 0 (+ i 1)) (code 0 (wrap code))) ((= i count) code)))
(run `(let ((n 19999)) (cond ,@(repeated 20000 (lambda (i) `((= n ,i) ,i)))))) ;=> 19999
(run `(and ,@(iota 20000))) ;=> 19999
(run `(let () ,@(iota 20000))) ;=> 19999
(define deep (nest 100000 list))
(eq? deep (run `(quote ,deep))) ;=> #t
(run deep) ;!! nested too deeply
(run `(let* ,(repeated 20000 (lambda (i) `(x ,i))) x)) ;!! nested too deeply
(run (list 'quasiquote deep)) ;!! nested too deeply
(run (nest 60 (lambda (code) (list '+ code code)))) ;!! too large
(pair? (read (open-input-string (string-append (make-string 100000 #\() (make-string 100000 #\)))))) ;=> #t
