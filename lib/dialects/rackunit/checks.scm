;; The checks. Each is a macro, so that it knows its place and catches an error in its arguments, and
;; its bare name is a procedure.

;; The body is a procedure of so many parameters. The check takes a message after those.
(define (%call-check name count body arguments)
  (if (not (<= count (length arguments) (+ count 1)))
      (%error name (string-append "it takes " (number->string count) " and perhaps a message as arguments, but was given")
              arguments))
  (let ((parameters (list-head arguments count)) (message (and (> (length arguments) count) (list-ref arguments count))))
    (with-check-info* (cons (cons 'params parameters) (if message (list (cons 'message message)) '()))
                      (lambda () (apply body parameters)))))

;; A use of a check with its operands, or without them the check as a procedure.
(define-syntax %check-at
  (syntax-rules ()
    ((_ name count body location (operand ...))
     (%run-check 'name location (lambda () (%call-check 'name count body (list operand ...)))))
    ((_ name count body location)
     (lambda arguments (%run-check 'name location (lambda () (%call-check 'name count body arguments)))))))

;; Describes a macro that adds the location and the operands of its use to the start of another form.
(define-syntax %locating
  (syntax-rules ()
    ((_ . start)
     (%macro-transformer
      (%explicitly-renaming (lambda (form rename compare) (%located form (racket:%code rename start))))
      #t))))

(define-syntax %check-macro (syntax-rules () ((_ name count body) (%locating %check-at name count body))))

(define (%located form start) (append start (cons (%location form) (if (pair? form) (list (cdr form)) '()))))

;; The file without its folder, the line, and the column counted from zero.
(define (%location form)
  (let ((place (%syntax-place form)))
    (and place
         (string-append (string-tail (car place) (or (string-search-backward "/" (car place)) 0))
                        ":" (number->string (cadr place)) ":" (number->string (- (caddr place) 1))))))

(define (%expect holds?) (if (not holds?) (fail-check)))

(define (%fail-showing . parts) (with-check-info* (racket:%paired 'check parts) fail-check))

(define (%comparing same?)
  (lambda (actual expected) (if (not (same? actual expected)) (%fail-showing 'actual actual 'expected expected))))

(define (%within? one other tolerance)
  (let same? ((one one) (other other))
    (cond ((and (number? one) (number? other)) (or (= one other) (<= (magnitude (- one other)) tolerance)))
          ((and (pair? one) (pair? other)) (and (same? (car one) (car other)) (same? (cdr one) (cdr other))))
          ((and (vector? one) (vector? other)) (same? (vector->list one) (vector->list other)))
          ((and (racket:struct? one) (racket:struct? other))
           (same? (racket:struct->vector one) (racket:struct->vector other)))
          (else (equal? one other)))))

(define (%check-within actual expected tolerance)
  (if (not (%within? actual expected tolerance))
      (%fail-showing 'actual actual 'expected expected 'tolerance tolerance)))

;; A list of what a thunk raises, or #f. A check that fails in it is not caught.
(define (%raised-by who thunk)
  (%check-procedure who thunk)
  (racket:with-handlers (((lambda (raised) (not (exn:test:check? raised))) list)) (thunk) #f))

(define (%raised-text raised) (if (racket:exn? raised) (racket:exn-message raised) raised))

(define (%check-raises wanted thunk)
  (if (not (or (procedure? wanted) (racket:regexp? wanted)))
      (%wrong-type 'check-exn "a predicate or a regexp" wanted))
  (let ((raised (%raised-by 'check-exn thunk)))
    (cond ((not raised) (%fail-showing 'message "No exception raised"))
          ((if (procedure? wanted)
               (wanted (car raised))
               (and (racket:exn:fail? (car raised))
                    (racket:regexp-match? wanted (racket:exn-message (car raised))))))
          (else (%fail-showing 'message "Wrong exception raised" 'exn-message (%raised-text (car raised)))))))

(define (%check-returns thunk)
  (let ((raised (%raised-by 'check-not-exn thunk)))
    (if raised (%fail-showing 'message "Exception raised" 'exception-message (%raised-text (car raised))))))

;;; (check-equal? actual expected) checks that two values are equal?.
(define-syntax check-equal? (%check-macro check-equal? 2 (%comparing equal?)))

;;; (check-eqv? actual expected) checks that two values are eqv?.
(define-syntax check-eqv? (%check-macro check-eqv? 2 (%comparing eqv?)))

;;; (check-eq? actual expected) checks that two values are eq?.
(define-syntax check-eq? (%check-macro check-eq? 2 (%comparing eq?)))

;;; (check-not-equal? one other) checks that two values are not equal?.
(define-syntax check-not-equal?
  (%check-macro check-not-equal? 2 (lambda (one other) (%expect (not (equal? one other))))))

;;; (check-not-eqv? one other) checks that two values are not eqv?.
(define-syntax check-not-eqv?
  (%check-macro check-not-eqv? 2 (lambda (one other) (%expect (not (eqv? one other))))))

;;; (check-not-eq? one other) checks that two values are not eq?.
(define-syntax check-not-eq?
  (%check-macro check-not-eq? 2 (lambda (one other) (%expect (not (eq? one other))))))

;;; (check-true value) checks that a value is #t.
(define-syntax check-true
  (%check-macro check-true 1 (lambda (value) (%expect (eq? value #t)))))

;;; (check-false value) checks that a value is #f.
(define-syntax check-false (%check-macro check-false 1 (lambda (value) (%expect (not value)))))

;;; (check-not-false value) checks that a value is not #f.
(define-syntax check-not-false (%check-macro check-not-false 1 (lambda (value) (%expect value))))

;;; (check-pred predicate value) checks that a value satisfies a predicate.
(define-syntax check-pred
  (%check-macro check-pred 2 (lambda (predicate value) (%expect (predicate value)))))

;;; (check compare one other) checks that a comparison holds of two values.
(define-syntax check
  (%check-macro check 3 (lambda (compare one other) (%expect (compare one other)))))

;;; (check-= one other tolerance) checks that two numbers are close.
(define-syntax check-=
  (%check-macro check-= 3 (lambda (one other tolerance) (%expect (<= (magnitude (- one other)) tolerance)))))

;;; (check-within actual expected tolerance) checks that two values are equal?, but for numbers that are close.
(define-syntax check-within (%check-macro check-within 3 %check-within))

;;; (check-regexp-match pattern string) checks that a regexp matches a string.
(define-syntax check-regexp-match
  (%check-macro check-regexp-match 2 (lambda (pattern string) (%expect (racket:regexp-match? pattern string)))))

;;; (check-exn wanted thunk) checks that a thunk raises what a predicate accepts, or an error that a regexp matches.
(define-syntax check-exn (%check-macro check-exn 2 %check-raises))

;;; (check-not-exn thunk) checks that a thunk raises nothing.
(define-syntax check-not-exn (%check-macro check-not-exn 1 %check-returns))

;;; A check that always fails. Like every check, it may be given a message.
(define-syntax fail (%check-macro fail 0 fail-check))

;;; (check-match value pattern) checks that a value fits a pattern of match. A further test may follow.
(define-syntax check-match
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (and (list? form) (<= 3 (length form) 4)))
         (racket:%malformed form (car form) "(check-match value pattern)"))
     (racket:%code rename
                   (%run-check 'check-match ,(%location form)
                               (lambda ()
                                 (let ((actual ,(cadr form)))
                                   (or (racket:match actual (,(caddr form) (and ,@(cdddr form))) (_ #f))
                                       (%fail-showing 'actual actual 'expected ',(caddr form))))))))))

;;; (define-check (name parameter ...) body ...) defines a check, which fails if the body calls fail-check.
(define-syntax define-check
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (and (racket:%list-of-at-least? 3 form)
                   (racket:%list-of-at-least? 1 (cadr form))
                   (every identifier? (cadr form))))
         (racket:%malformed form (car form) "(define-check (check-odd n) (unless (odd? n) (fail-check)))"))
     (let* ((name (caadr form)) (relay (%identifier-like name name " at")))
       (racket:%code rename
                     (begin (define-syntax ,relay
                              (syntax-rules () ((_ . parts) (%check-at ,name ,(length (cdadr form)) body . parts))))
                            (define-syntax ,name (%locating ,relay))
                            (define (body ,@(cdadr form)) ,@(cddr form))))))))

;;; Like define-check, but the check fails if the body gives #f.
(define-syntax define-simple-check
  (syntax-rules () ((_ head body ...) (define-check head (%expect (let () body ...))))))

;;; (define-binary-check (name compare actual expected)) defines a check that shows both values. In place
;;; of the comparison there may be a body.
(define-syntax define-binary-check
  (syntax-rules ()
    ((_ (name compare actual expected))
     (define-check (name actual expected) ((%comparing compare) actual expected)))
    ((_ (name actual expected) body ...)
     (define-binary-check (name (lambda (actual expected) body ...) actual expected)))))
