;; The exn structs. An error object counts as an instance of the type that fits its cause.

;; Each type with its parent.
(define %exn-parents
  '((exn #f)
    (exn:break exn)
    (exn:fail exn)
    (exn:fail:contract exn:fail)
    (exn:fail:contract:arity exn:fail:contract)
    (exn:fail:contract:divide-by-zero exn:fail:contract)
    (exn:fail:contract:variable exn:fail:contract)
    (exn:fail:filesystem exn:fail)
    (exn:fail:read exn:fail)
    (exn:fail:syntax exn:fail)
    (exn:fail:out-of-memory exn:fail)
    (exn:fail:unsupported exn:fail)
    (exn:fail:user exn:fail)
    (exn:misc:match exn:fail)))

;; A parent comes before its children.
(define %exn-types
  (%fold-one (lambda (row types)
               (let ((parent (and (cadr row) (cdr (assq (cadr row) types)))))
                 (cons (cons (car row)
                             (%struct-descriptor (car row) '(message continuation-marks) parent 'transparent #f))
                       types)))
             '()
             %exn-parents))

(define (%exn-type name) (cdr (assq name %exn-types)))

(define (%exn-name problem)
  (case (%record-ref problem 'condition 0 'exn?)
    ((wrong-count) 'exn:fail:contract:arity)
    ((unbound undefined) 'exn:fail:contract:variable)
    ((file) 'exn:fail:filesystem)
    ((read) 'exn:fail:read)
    ((syntax) 'exn:fail:syntax)
    ((memory) 'exn:fail:out-of-memory)
    ((user) 'exn:fail:user)
    ((match) 'exn:misc:match)
    ((wrong-type not-procedure contract) 'exn:fail:contract)
    (else (cond ((not (%record-ref problem 'condition 1 'exn?)) 'exn:fail)
                ((substring? "division by zero" (exn-message problem)) 'exn:fail:contract:divide-by-zero)
                (else 'exn:fail:contract)))))

(define (%exn-is? value wanted)
  (if (error-object? value)
      (let climb ((name (%exn-name value)))
        (and name (or (eq? name wanted) (climb (cadr (assq name %exn-parents))))))
      (%struct-is? value (%exn-type wanted))))

(define (%make-exn name message marks)
  (if (not (string? message)) (%wrong-type name "a string as the message" message))
  (%record (%exn-type name) message marks))

;;; The message of an exception.
(define (exn-message exn)
  (if (error-object? exn) (condition/report-string exn) (%struct-ref exn (%exn-type 'exn) 0 'exn-message)))

;;; The continuation marks of an exception.
(define (exn-continuation-marks exn)
  (if (error-object? exn)
      (current-continuation-marks)
      (%struct-ref exn (%exn-type 'exn) 1 'exn-continuation-marks)))

;;; Whether the value stands for any exception.
(define (exn? value) (%exn-is? value 'exn))

;;; A new exn, for raise.
(define (exn message marks) (%make-exn 'exn message marks))

;;; The same as exn.
(define make-exn exn)

;;; Whether the value stands for an interruption.
(define (exn:break? value) (%exn-is? value 'exn:break))

;;; Whether the value stands for an error.
(define (exn:fail? value) (%exn-is? value 'exn:fail))

;;; A new exn:fail, for raise.
(define (exn:fail message marks) (%make-exn 'exn:fail message marks))

;;; The same as exn:fail.
(define make-exn:fail exn:fail)

;;; Whether the value stands for an error that a wrong argument causes.
(define (exn:fail:contract? value) (%exn-is? value 'exn:fail:contract))

;;; A new exn:fail:contract, for raise.
(define (exn:fail:contract message marks) (%make-exn 'exn:fail:contract message marks))

;;; The same as exn:fail:contract.
(define make-exn:fail:contract exn:fail:contract)

;;; Whether the value stands for a call with the wrong number of arguments.
(define (exn:fail:contract:arity? value) (%exn-is? value 'exn:fail:contract:arity))

;;; A new exn:fail:contract:arity, for raise.
(define (exn:fail:contract:arity message marks)
  (%make-exn 'exn:fail:contract:arity message marks))

;;; The same as exn:fail:contract:arity.
(define make-exn:fail:contract:arity exn:fail:contract:arity)

;;; Whether the value stands for a division by exact zero.
(define (exn:fail:contract:divide-by-zero? value) (%exn-is? value 'exn:fail:contract:divide-by-zero))

;;; A new exn:fail:contract:divide-by-zero, for raise.
(define (exn:fail:contract:divide-by-zero message marks)
  (%make-exn 'exn:fail:contract:divide-by-zero message marks))

;;; The same as exn:fail:contract:divide-by-zero.
(define make-exn:fail:contract:divide-by-zero exn:fail:contract:divide-by-zero)

;;; Whether the value stands for a use of a variable that has no value.
(define (exn:fail:contract:variable? value) (%exn-is? value 'exn:fail:contract:variable))

;;; Whether the value stands for an error about a file.
(define (exn:fail:filesystem? value) (%exn-is? value 'exn:fail:filesystem))

;;; A new exn:fail:filesystem, for raise.
(define (exn:fail:filesystem message marks) (%make-exn 'exn:fail:filesystem message marks))

;;; The same as exn:fail:filesystem.
(define make-exn:fail:filesystem exn:fail:filesystem)

;;; Whether the value stands for an error in text that is read.
(define (exn:fail:read? value) (%exn-is? value 'exn:fail:read))

;;; Whether the value stands for an error in the shape of a form.
(define (exn:fail:syntax? value) (%exn-is? value 'exn:fail:syntax))

;;; Whether the value stands for a request for too much memory.
(define (exn:fail:out-of-memory? value) (%exn-is? value 'exn:fail:out-of-memory))

;;; Whether the value stands for a use of a feature that is absent.
(define (exn:fail:unsupported? value) (%exn-is? value 'exn:fail:unsupported))

;;; A new exn:fail:unsupported, for raise.
(define (exn:fail:unsupported message marks)
  (%make-exn 'exn:fail:unsupported message marks))

;;; The same as exn:fail:unsupported.
(define make-exn:fail:unsupported exn:fail:unsupported)

;;; Whether the value stands for an error that raise-user-error raises.
(define (exn:fail:user? value) (%exn-is? value 'exn:fail:user))

;;; A new exn:fail:user, for raise.
(define (exn:fail:user message marks) (%make-exn 'exn:fail:user message marks))

;;; The same as exn:fail:user.
(define make-exn:fail:user exn:fail:user)

;;; Whether the value stands for a match in which no clause fits.
(define (exn:misc:match? value) (%exn-is? value 'exn:misc:match))
