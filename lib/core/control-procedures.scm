;; Asking about procedures, and making them from others, as in MIT Scheme.

;;; Whether the value is a built-in procedure.
(define (primitive-procedure? value) (and (procedure? value) (not (compound-procedure? value))))

;;; The same as primitive-procedure?.
(define compiled-procedure? primitive-procedure?)

(define (%arities who procedure)
  (cond ((apply-hook? procedure) (%arities who (apply-hook-procedure procedure)))
        ((procedure? procedure) (%procedure-arities procedure))
        (else (%wrong-type who "a procedure" procedure))))

;;; A pair of the fewest arguments that a procedure takes and the most, which is #f if there is no limit.
(define (procedure-arity procedure)
  (let ((arities (%arities 'procedure-arity procedure)))
    (if (null? arities)
        (cons 0 0)
        (cons (apply min (map car arities)) (and (every cdr arities) (apply max (map cdr arities)))))))

;;; An arity from the fewest arguments and the most or #f. With one argument, it is for exactly that many.
(define (make-procedure-arity fewest #!optional most simple?)
  (guarantee procedure-arity? (cons fewest (if (default-object? most) fewest most)) 'make-procedure-arity))

;;; Whether the value is a count of arguments, or a pair such as procedure-arity gives.
(define (procedure-arity? value)
  (or (exact-nonnegative-integer? value)
      (and (pair? value)
           (exact-nonnegative-integer? (car value))
           (or (not (cdr value)) (and (exact-integer? (cdr value)) (>= (cdr value) (car value)))))))

;;; The fewest arguments that an arity allows.
(define (procedure-arity-min arity)
  (if (pair? (guarantee procedure-arity? arity 'procedure-arity-min)) (car arity) arity))

;;; The most arguments that an arity allows, or #f.
(define (procedure-arity-max arity)
  (if (pair? (guarantee procedure-arity? arity 'procedure-arity-max)) (cdr arity) arity))

;;; Whether every count of arguments that one arity allows is allowed by the other.
(define (procedure-arity<= arity other)
  (let ((most (procedure-arity-max arity)) (limit (procedure-arity-max other)))
    (and (>= (procedure-arity-min arity) (procedure-arity-min other))
         (or (not limit) (and most (<= most limit))))))

;;; Whether a procedure takes every count of arguments that an arity allows.
(define (procedure-arity-valid? procedure arity)
  (if (pair? arity)
      (procedure-arity<= arity (procedure-arity procedure))
      (any (lambda (clause) (procedure-arity<= arity clause)) (%arities 'procedure-arity-valid? procedure))))

;;; Whether the value is a procedure for which procedure-arity-valid? is true.
(define (procedure-of-arity? value arity) (and (procedure? value) (procedure-arity-valid? value arity)))

;;; Whether the value is a procedure that can be called with no arguments.
(define (thunk? value) (procedure-of-arity? value 0))

;; The expression that made a procedure, read again from the program's text; or #f.
(define (%procedure-source procedure)
  (let* ((text (and (compound-procedure? procedure) (%request 'procedure-source procedure)))
         (form (and text (guard (problem (#t #f)) (read-from-string text)))))
    (and (pair? form)
         (pair? (cdr form))
         (case (car form)
           ((lambda λ named-lambda case-lambda) form)
           ((define define-integrable)
            (and (pair? (cadr form)) (symbol? (caadr form)) (cons 'named-lambda (cdr form))))
           (else #f)))))

;;; The expression that made a procedure, as a list; or #f if it is not in the program's text.
(define (procedure-lambda procedure) (%procedure-source (guarantee procedure? procedure 'procedure-lambda)))

;;; The same as identity.
(define identity-procedure identity)

;;; A procedure that gives this value, whatever its arguments.
(define (constant-procedure value) (lambda arguments value))

;;; Gives #t, whatever the value.
(define (any-object? value) #t)

;;; A predicate that is true where this one is false.
(define (complement predicate) (lambda arguments (not (apply predicate arguments))))

;;; A predicate that is true of a value if all of these are.
(define (conjoin . predicates) (lambda (value) (every (lambda (holds?) (holds? value)) predicates)))

;;; A predicate that is true of a value if any of these is.
(define (disjoin . predicates) (lambda (value) (any (lambda (holds?) (holds? value)) predicates)))

;;; The same as call-with-values.
(define with-values call-with-values)

;;; The same as make-parameter.
(define make-unsettable-parameter make-parameter)

;;; Calls a thunk while parameters have new values, which are given as a list of (parameter . value).
(define (parameterize* bindings thunk) (%parameterize (map car bindings) (map cdr bindings) thunk))

;;; Whether the value is a continuation that call/cc made.
(define (continuation? value) (%same-code? value (%continuation #f '())))

;;; Leaves for a continuation, and there calls a thunk whose values the continuation receives.
(define (within-continuation continuation thunk)
  (if (not (continuation? continuation)) (%wrong-type 'within-continuation "a continuation" continuation))
  (continuation %within-key thunk))

;; An apply hook that is called on this key gives the pair of its procedure and its extra value.
(define %hook-key (list 'hook))

;;; A procedure that calls another, which can be replaced, and that carries an extra value.
(define (make-apply-hook procedure extra)
  (let ((parts (cons procedure extra)))
    (define (apply-hook . arguments)
      (if (and (pair? arguments) (eq? (car arguments) %hook-key)) parts (apply (car parts) arguments)))
    apply-hook))

;;; Whether the value was made by make-apply-hook.
(define (apply-hook? value) (%same-code? value (make-apply-hook #f #f)))

(define (%hook-parts who hook) (if (apply-hook? hook) (hook %hook-key) (%wrong-type who "an apply hook" hook)))

;;; The procedure that an apply hook calls.
(define (apply-hook-procedure hook) (car (%hook-parts 'apply-hook-procedure hook)))

;;; The extra value of an apply hook.
(define (apply-hook-extra hook) (cdr (%hook-parts 'apply-hook-extra hook)))

;;; Replaces the procedure that an apply hook calls.
(define (set-apply-hook-procedure! hook procedure) (set-car! (%hook-parts 'set-apply-hook-procedure! hook) procedure))

;;; Replaces the extra value of an apply hook.
(define (set-apply-hook-extra! hook extra) (set-cdr! (%hook-parts 'set-apply-hook-extra! hook) extra))

;;; The value of an expression that has no useful one.
(define unspecific (if #f #f))
