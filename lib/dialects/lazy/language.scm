;; What #lang lazy adds to the lazy-memo order: a definition waits until its name is needed, a
;; sequence needs each of its steps, and if, and and or are also procedures.

;;; The expression, which is not evaluated until its value is needed.
(define-syntax ~ (syntax-rules () ((_ expression) (let (((value lazy-memo) expression)) value))))

;;; Like Racket's define, but the value is not computed until it is needed.
(define-syntax lazy:define
  (er-macro-transformer
   (lambda (form rename compare)
     (cons (rename 'racket:define)
           (cond ((not (and (list? form) (> (length form) 2))) (cdr form))
                 ((pair? (cadr form)) (cons (cadr form) (%steps (cddr form) rename)))
                 ((and (null? (cdddr form)) (%takes-work? (caddr form) rename compare))
                  `(,(cadr form) (,(rename '~) ,(caddr form))))
                 (else (cdr form)))))))

(define (%takes-work? form rename compare)
  (if (pair? form)
      (not (any (lambda (keyword) (compare (car form) (rename keyword))) '(quote lazy:lambda lazy:λ case-lambda)))
      (identifier? form)))

;;; Like Racket's lambda. Each step of the body before the last is forced.
(define-syntax lazy:lambda
  (er-macro-transformer
   (lambda (form rename compare)
     (cons (rename 'racket:lambda)
           (if (and (list? form) (pair? (cdr form))) (cons (cadr form) (%steps (cddr form) rename)) (cdr form))))))

;;; The same as lambda.
(define-syntax lazy:λ lazy:lambda)

;;; Forces each form but the last in order, and gives the last.
(define-syntax lazy:begin
  (er-macro-transformer
   (lambda (form rename compare)
     (cons (rename 'begin) (if (list? form) (%steps (cdr form) rename) (cdr form))))))

;; A form that starts with a keyword may be a definition, and is left as it is.
(define (%steps forms rename)
  (define (step form)
    (if (and (pair? form) (identifier? (car form)) (eq? (%identifier-meaning (car form)) 'keyword))
        form
        (list (rename '!) form)))
  (if (or (null? forms) (null? (cdr forms)))
      forms
      (cons (step (car forms)) (%steps (cdr forms) rename))))

(define (%form-or-procedure keyword procedure)
  (%explicitly-renaming
   (lambda (form rename compare) (if (pair? form) (cons (rename keyword) (cdr form)) (rename procedure)))))

;;; Like the default if. As a value, it is a procedure that does the same.
(define-syntax lazy:if (%macro-transformer (%form-or-procedure 'if '%if) #t))

(define %if (named-lambda (if* test (consequent lazy-memo) (alternative lazy-memo)) (if test consequent alternative)))

;;; Like the default and. As a value, it is a procedure that needs its second argument only if it must.
(define-syntax lazy:and (%macro-transformer (%form-or-procedure 'and '%and) #t))

(define %and
  (case-lambda ((one (other lazy-memo)) (and one other)) (tests (every identity tests))))

;;; Like the default or. As a value, it is a procedure that needs its second argument only if it must.
(define-syntax lazy:or (%macro-transformer (%form-or-procedure 'or '%or) #t))

(define %or
  (case-lambda ((one (other lazy-memo)) (or one other)) (tests (any identity tests))))

;;; Like Racket's format, with all the parts of the values forced.
(define (lazy:format . arguments) (apply racket:format (!! arguments)))

;;; Like Racket's printf, with all the parts of the values forced.
(define (lazy:printf . arguments) (apply racket:printf (!! arguments)))

;;; Like Racket's fprintf, with all the parts of the values forced.
(define (lazy:fprintf . arguments) (apply racket:fprintf (!! arguments)))

;;; Like Racket's error, with all the parts of the values forced.
(define (lazy:error . arguments) (apply racket:error (!! arguments)))
