;; Procedures, escapes and parameters.

;;; The same as call-with-escape-continuation.
(define call/ec call-with-escape-continuation)

;;; (let/cc name body ...) evaluates the body with its own continuation as the name.
(define-syntax let/cc (syntax-rules () ((_ name body ...) (call/cc (lambda (name) body ...)))))

;;; The same as let/cc.
(define-syntax let/ec let/cc)

;;; Whether the value is the one that void gives.
(define (void? value) (eq? value (void)))

;;; A procedure that calls the last of these, and then each before it on the values of the one after.
(define (compose . procedures)
  (for-each (lambda (procedure) (%check-procedure 'compose procedure)) procedures)
  (reduce-right (lambda (outer inner)
                  (define composed
                    (case-lambda
                      ((argument) (call-with-values (lambda () (inner argument)) outer))
                      (arguments (call-with-values (lambda () (apply inner arguments)) outer))))
                  composed)
                values
                procedures))

;;; The same as compose.
(define compose1 compose)

;;; Like apply, with a list of keywords and a list of their values first.
(define (keyword-apply procedure keywords contents . arguments)
  (apply procedure (append (append-map list keywords contents) (apply cons* arguments))))

;;; Whether one keyword comes before another.
(define (keyword<? one other) (string<? (keyword->string one) (keyword->string other)))

;; The fewest arguments that a procedure takes, and the most or #f.
(define (%arity-bounds procedure)
  (let ((arity (procedure-arity procedure))) (values (procedure-arity-min arity) (procedure-arity-max arity))))

(define %at-least-type (%struct-descriptor 'arity-at-least '(value) #f 'transparent #f))

;;; The arity of a procedure that takes so many arguments or more.
(define (arity-at-least count) (%record %at-least-type count))

;;; Whether the value is what arity-at-least gives.
(define (arity-at-least? value) (%record-is? value %at-least-type))

;;; The count that arity-at-least was given.
(define (arity-at-least-value arity) (%record-ref arity %at-least-type 0 'arity-at-least-value))

;;; How many arguments a procedure takes: a number, a list of numbers, or an arity-at-least.
(define (racket:procedure-arity procedure)
  (let-values (((fewest most) (%arity-bounds procedure)))
    (cond ((not most) (arity-at-least fewest)) ((= fewest most) most) (else (inclusive-range fewest most)))))

;;; Whether a procedure takes so many arguments.
(define (procedure-arity-includes? procedure count)
  (let-values (((fewest most) (%arity-bounds procedure))) (<= fewest count (or most count))))

;;; The name of a procedure or of a struct's type, the pattern of a regexp, or #f.
(define (object-name value)
  (cond ((procedure? value) (%procedure-name value))
        ((regexp? value) (%record-ref value 'regexp 0 'object-name))
        (else (and (struct? value) (%descriptor-part (%struct-type value) 0)))))

;;; Like the default make-parameter, but the guard does not convert the first value.
(define (racket:make-parameter value [guard #f] [name #f])
  (if guard (%check-procedure 'make-parameter guard))
  (%parameter (%parameter-cell guard value)))

;;; Whether the value is a parameter.
(define (parameter? value) (%same-code? value (%parameter #f)))

;;; Like parameterize, but each binding is in force for the next.
(define-syntax racket:parameterize*
  (syntax-rules ()
    ((_ () body ...) (let () body ...))
    ((_ (binding other ...) body ...) (parameterize (binding) (racket:parameterize* (other ...) body ...)))))
