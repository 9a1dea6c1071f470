(define (caught type thunk)
  (call/cc (lambda (leave) (bind-condition-handler (list type) leave thunk))))
(define (field type name thunk) (access-condition (caught type thunk) name))

(field condition-type:simple-error 'irritants (lambda () (error "no" 1 2))) ;=> (1 2)
(field condition-type:wrong-type-argument 'datum (lambda () (car 5))) ;=> 5
(field condition-type:bad-range-argument 'operator (lambda () (vector-ref (vector) 1))) ;=> vector-ref
(field condition-type:unbound-variable 'name (lambda () nowhere)) ;=> nowhere
(field condition-type:inapplicable-object 'datum (lambda () (7))) ;=> 7
(field condition-type:arithmetic-error 'operator (lambda () (/ 1 0))) ;=> /
(field condition-type:error 'colour (lambda () (car 5))) ;!! has no field colour

;; A handler of another type is passed over, and one that returns declines.
(caught condition-type:divide-by-zero (lambda () (car 5))) ;!! car expects a pair
(guard (problem (#t (condition/report-string problem)))
  (bind-condition-handler '() (lambda (condition) (displayln "seen")) (lambda () (error "Bad:" 'thing))))
;=> seen
;=> "Bad: thing"

(ignore-errors (lambda () 1)) ;=> 1
(error-message (ignore-errors (lambda () (error "lost" 1)))) ;=> "lost"

(guard (problem (#t 'caught)) (warn "Low:" 'fuel) 'went-on)
;=> ;Warning: Low: fuel
;=> went-on
(bind-condition-handler (list condition-type:warning) (lambda (condition) (muffle-warning))
  (lambda () (warn "unheard") 'quiet))
;=> quiet
(let ((warning (caught condition-type:warning (lambda () (warn "hm" 1)))))
  (list (condition? warning) (error? warning) (condition/report-string warning)))
;=> (#t #f "hm 1")

(define overdrawn
  (make-condition-type 'overdrawn condition-type:error '(amount account)
    (lambda (condition port) (format port "Short by ~a" (access-condition condition 'amount)))))
(define refuse (condition-signaller overdrawn '(amount) standard-error-handler))
(refuse 5) ;!! Short by 5
(field condition-type:error 'amount (lambda () (refuse 6))) ;=> 6
(guard (problem (((condition-predicate overdrawn) problem) (error? problem))) (refuse 7)) ;=> #t
(condition-type/field-names condition-type:simple-error) ;=> (message irritants)
(condition-type/field-names overdrawn) ;=> (amount account)

(define (careful-half n)
  (call/cc (lambda (return)
             (with-restart 'use-value "Use a number." return #f
               (lambda () (if (even? n) (/ n 2) (error "Odd:" n)))))))
(bind-condition-handler (list condition-type:error) (lambda (condition) (use-value 0))
  (lambda () (map careful-half '(2 3 4))))
;=> (1 0 2)
(begin (with-simple-restart 'skip "Skip." (lambda () (invoke-restart (find-restart 'skip)) (display "not here")))
       (find-restart 'skip))
;=> #f

(guarantee pair? 5 'head-of) ;!! head-of expects a value that satisfies pair?

(define depth (make-parameter 0))
(call/cc (lambda (leave)
           (dynamic-wind void
                         (lambda () (parameterize ((depth 1)) (within-continuation leave depth)))
                         (lambda () (displayln "left")))))
;=> left
;=> 0
