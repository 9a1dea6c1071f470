;; MIT Scheme's ways to signal a condition and to go on from one.
;;
;; A handler that bind-condition-handler binds is an ordinary handler, which passes on what it does
;; not escape from. It is also kept in a list of its own, since a warning goes to no other kind.

;; Each is (types . handler), innermost first.
(define %condition-handlers (make-parameter '()))

;; What is raised and is not a condition counts as an error.
(define (%offer-condition handlers condition)
  (let ((types (caar handlers))
        (type (if (condition? condition) (condition/type condition) condition-type:error)))
    (if (or (null? types) (any (lambda (wanted) (%condition-type-within? type wanted)) types))
        (parameterize ((%condition-handlers (cdr handlers))) ((cdar handlers) condition)))))

;;; Calls a thunk, with a handler for conditions of the listed types, or of all if the list is empty.
;;; If the handler returns, the condition goes on to the next one.
(define (bind-condition-handler types handler thunk)
  (if (not (list-of-type? types condition-type?))
      (%wrong-type 'bind-condition-handler "a list of condition types" types))
  (%check-procedure 'bind-condition-handler handler)
  (let ((handlers (cons (cons types handler) (%condition-handlers))))
    (parameterize ((%condition-handlers handlers))
      (with-exception-handler
       (lambda (condition)
         (%offer-condition handlers condition)
         (raise-continuable condition))
       thunk))))

;;; Offers a condition to the handlers of bind-condition-handler, and returns if none escapes.
(define (signal-condition condition)
  (if (not (condition? condition)) (%wrong-type 'signal-condition "a condition" condition))
  (pair-for-each (lambda (handlers) (%offer-condition handlers condition)) (%condition-handlers)))

;;; A procedure that makes a condition from the values of the listed fields, signals it, and then calls
;;; the default handler on it.
(define (condition-signaller type fields default-handler)
  (%check-condition-fields 'condition-signaller type fields)
  (lambda contents
    (let ((condition (%make-condition type fields contents)))
      ;; Raising it offers it to every handler, and none should see it twice.
      (if (not (eq? default-handler standard-error-handler)) (signal-condition condition))
      (default-handler condition))))

;;; Raises a condition.
(define (standard-error-handler condition) (raise condition))

;;; Prints a condition as a warning.
(define (standard-warning-handler condition)
  (fresh-line)
  (print ";Warning: " (condition/report-string condition)))

;;; Signals a warning, and prints it unless a handler escapes or calls muffle-warning.
(define (warn message . irritants)
  (let ((condition (if (condition? message)
                       message
                       (%make-condition condition-type:simple-warning '(message irritants) (list message irritants)))))
    (with-simple-restart 'muffle-warning "Ignore the warning."
      (lambda ()
        (signal-condition condition)
        (standard-warning-handler condition)))))

;;; The value of a thunk, or the error that it raises.
(define (ignore-errors thunk)
  (%check-procedure 'ignore-errors thunk)
  (call/cc (lambda (return) (bind-condition-handler (list condition-type:error) return thunk))))

(define (%caller-name caller)
  (cond ((symbol? caller) caller)
        ((procedure? caller) (or (%procedure-name caller) 'lambda))
        (else 'guarantee)))

;;; Raises the error that an argument of the caller, which is a symbol, is out of range.
(define (error:bad-range-argument value #!optional caller)
  (%error (%caller-name caller) "this argument is out of range:" value))

;;; (error:wrong-type-argument value [noun] caller) raises the error that an argument has the wrong type.
(define (error:wrong-type-argument value . details)
  (%wrong-type (%caller-name (and (pair? details) (last details)))
               (if (and (pair? details) (string? (car details)))
                   (string-append "the type " (car details))
                   "another type of argument")
               value))

;;; Raises the error that an argument of the caller does not satisfy a predicate.
(define (error:not-a wanted? value #!optional caller)
  (%wrong-type (%caller-name caller)
               (string* (list "a value that satisfies " (or (%procedure-name wanted?) "its predicate")))
               value))

;;; The value, if it satisfies the predicate. Otherwise it raises an error that names the caller.
(define (guarantee wanted? value #!optional caller)
  (if (wanted? value) value (error:not-a wanted? value caller)))

;;; Raises an error whose message is made as format does it.
(define (errorf text . arguments) (error (%formatted 'errorf text arguments)))

(define %restarts (make-parameter '()))

;;; A list of the restarts in force, innermost first.
(define (bound-restarts) (list-copy (%restarts)))

;;; Calls a thunk while a restart is in force: a named procedure, the effector, that a handler can invoke.
;;; The reporter is a string or a procedure of a port. Tarry does not use the interactor.
(define (with-restart name reporter effector interactor thunk)
  (%check-procedure 'with-restart effector)
  (parameterize ((%restarts (cons (%record 'restart name reporter effector) (%restarts)))) (thunk)))

;;; Calls a thunk while a restart is in force that makes this call return.
(define (with-simple-restart name reporter thunk)
  (call/cc (lambda (return) (with-restart name reporter (lambda () (return (void))) #f thunk))))

;;; Whether the value is a restart.
(define (restart? value) (%record-is? value 'restart))

;;; The name of a restart.
(define (restart/name restart) (%record-ref restart 'restart 0 'restart/name))

;;; Prints what a restart's reporter says.
(define (write-restart-report restart port)
  (let ((reporter (%record-ref restart 'restart 1 'write-restart-report)))
    (if (string? reporter) (write-string reporter port) (reporter port))))

;;; The restarts that a handler of the condition can invoke, which are those in force.
(define (condition/restarts condition)
  (%condition-ref 'condition/restarts condition 0)
  (bound-restarts))

;;; The innermost restart with this name, or #f.
(define (find-restart name) (find (lambda (restart) (eq? (restart/name restart) name)) (%restarts)))

;;; Calls a restart's effector on the arguments.
(define (invoke-restart restart . arguments) (apply (%record-ref restart 'restart 2 'invoke-restart) arguments))

(define (%invoke-if-found name . arguments)
  (let ((restart (find-restart name))) (if restart (apply invoke-restart restart arguments))))

;;; Invokes the restart named use-value, if the program has made one.
(define (use-value value) (%invoke-if-found 'use-value value))

;;; Invokes the restart named store-value, if the program has made one.
(define (store-value value) (%invoke-if-found 'store-value value))

;;; Invokes the restart named retry, if the program has made one.
(define (retry) (%invoke-if-found 'retry))

;;; In a handler of a warning, makes warn return without printing.
(define (muffle-warning)
  (invoke-restart (or (find-restart 'muffle-warning) (%error 'muffle-warning "no warning is being signalled"))))
