;; Raising and handling. What error raises is an error object, as the errors of built-in procedures
;; are; exceptions.scm lets the exn predicates and accessors take those as well as structs.

(define (%raise-as kind message)
  (let ((problem (%make-error message '())))
    (%record-set! problem 'condition 0 kind 'error)
    (raise problem)))

(define (%error-text who source arguments)
  (cond ((string? source)
         (apply string-append source (append-map (lambda (value) (list " " (%printed value))) arguments)))
        ((not (symbol? source)) (%wrong-type who "a symbol or a string" source))
        ((null? arguments) (string-append "error: " (symbol->string source)))
        (else (string-append (symbol->string source) ": " (%formatted who (car arguments) (cdr arguments))))))

;;; Raises an exn:fail. (error "message" value ...) prints the values after the message, and
;;; (error 'name "format" value ...) uses a format string.
(define (racket:error source . arguments) (error (%error-text 'error source arguments)))

;;; Like error, but raises an exn:fail:user.
(define (raise-user-error source . arguments)
  (%raise-as 'user (%error-text 'raise-user-error source arguments)))

(define (%raise-contract who template . arguments)
  (%raise-as 'contract (%error-text who who (cons template arguments))))

(define (%culprit value others) (if (null? others) value (list-ref others value)))

;;; Raises an exn:fail:contract for a bad argument. Its index and all the arguments may be given instead.
(define (raise-argument-error who expected value . others)
  (%raise-contract who "contract violation\n  expected: ~a\n  given: ~e" expected (%culprit value others)))

;;; Like raise-argument-error, for a bad result.
(define (raise-result-error who expected value . others)
  (%raise-contract who "contract violation\n  expected: ~a\n  result: ~e" expected (%culprit value others)))

;;; Like raise-argument-error, in older words.
(define (raise-type-error who expected value . others)
  (%raise-contract who "expected argument of type <~a>; given: ~e" expected (%culprit value others)))

(define (%alternating template details)
  (if (null? details)
      ""
      (string-append (racket:format template (car details) (cadr details)) (%alternating template (cddr details)))))

;;; Raises an exn:fail:contract with a message, and a line for each label and value that follow.
(define (raise-arguments-error who message . details)
  (%raise-contract who "~a~a" message (%alternating "\n  ~a: ~e" details)))

;;; Raises an exn:fail:contract whose message has texts and values by turns.
(define (raise-mismatch-error who message value . details)
  (%raise-contract who "~a" (%alternating "~a~e" (cons* message value details))))

;;; Raises an exn:fail:contract for an index that is not between two bounds.
(define (raise-range-error who kind prefix index value low high [other-low #f])
  (%raise-contract who "~aindex is out of range\n  ~aindex: ~a\n  valid range: [~a, ~a]\n  ~a: ~e"
                   prefix prefix index low high kind value))

;;; Raises any value. If nothing handles an exn, the program ends with its message.
(define (racket:raise value [barrier? #t])
  (if (and (%struct-type value) (exn? value) (not (pair? (%current-handlers))))
      (error (exn-message value))
      (raise value)))

;;; (with-handlers ((predicate handler) ...) body ...) evaluates the body. If that raises a value, the
;;; result is what the first handler whose predicate holds gives for it.
(define-syntax with-handlers
  (syntax-rules ()
    ((_ ((predicate handler) ...) body ...)
     (%handling (list (cons predicate handler) ...) (lambda () body ...)))))

;;; The same as with-handlers.
(define-syntax with-handlers* with-handlers)

;; The predicates are asked where the value is raised, so that one that is not handled keeps its place.
(define (%handling clauses body)
  ((call/cc
    (lambda (leave)
      (define (handle raised)
        (let ((clause (find (lambda (clause) ((car clause) raised)) clauses)))
          (if clause (leave (lambda () ((cdr clause) raised))) (racket:raise raised))))
      (let ((result (with-exception-handler handle body)))
        (lambda () result))))))

;;; Calls a thunk. What it raises goes to the handler, and what that returns goes to the next handler.
(define (call-with-exception-handler handler thunk)
  (with-exception-handler (lambda (raised) (racket:raise (handler raised))) thunk))

;;; What the constructor of an exn takes after the message. It holds nothing.
(define (current-continuation-marks) (%record 'continuation-mark-set))

;; Racket's convention for what to give when a search fails.
(define (%failure-result failure) (if (procedure? failure) (failure) failure))
