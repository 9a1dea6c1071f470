(define (area width #!optional height) (* width width))
(map procedure-arity (list area car list (lambda (a . b) a) substring))
;=> ((1 . 2) (1 . 1) (0 . #f) (1 . #f) (2 . 3))
(map compound-procedure? (list area car map 5)) ;=> (#t #f #f #f)
(map primitive-procedure? (list area car map 5)) ;=> (#f #t #t #f)
(map (lambda (count) (procedure-arity-valid? area count)) '(0 1 2 3)) ;=> (#f #t #t #f)
(define (double n) (* 2 n))
(pp double) ;=> (named-lambda (double n) (* 2 n))
(procedure-lambda (let ((k 1)) (lambda (n) (+ n k)))) ;=> (lambda (n) (+ n k))
(pp car) ;=> #<procedure car>

(define hook (make-apply-hook double 'note))
(list (hook 4) (apply-hook-extra hook) (apply-hook? double) (procedure-arity hook)) ;=> (8 note #f (1 . 1))

(define here (the-environment))
(map (lambda (name) (environment-bound? here name)) '(double car if nowhere)) ;=> (#t #t #t #f)
(define items (list 1))
(environment-define here 'alias items)
(eq? alias items) ;=> #t
(environment-assign! here 'alias 'changed)
(environment-lookup system-global-environment 'alias) ;=> changed
(environment-assign! here 'nowhere 1) ;!! nowhere
(environment-bound-names here) ;=> (alias area double here hook items)
(let ((x 1)) (the-environment)) ;!! works only at the top level

(with-timings (lambda () 'result) (lambda times (displayln (map exact-integer? times))))
;=> (#t #t #t)
;=> result
(measure-interval #f (lambda (finish) (finish <=))) ;=> #t
