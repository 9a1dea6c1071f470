;; MIT Scheme's condition types, laid over Tarry's error objects.
;;
;; An error that Tarry raises has a kind (src/vm/condition.rs), from which its type and fields follow.
;; A condition that the program makes has the kind `typed`, with its type and fields in two further
;; places. If its type is an error's it is an error object; otherwise it is a record of the same shape.

;;; A new condition type with a name, a parent type or #f, further field names, and a reporter: a string,
;;; a procedure of the condition and a port, or #f for the parent's.
(define (make-condition-type name parent fields #!optional reporter)
  (if (not (list-of-type? fields symbol?)) (%wrong-type 'make-condition-type "a list of symbols" fields))
  (let ((parent (and (not (null? parent)) parent))
        (reporter (and (not (default-object? reporter)) reporter)))
    (%record 'condition-type name parent
             (delete-duplicates (append (if parent (condition-type/field-names parent) '()) fields) eq?)
             (or reporter (and parent (%record-ref parent 'condition-type 3 'make-condition-type))))))

;;; Whether the value is a condition type.
(define (condition-type? value) (%record-is? value 'condition-type))

;;; A list of the names of a condition type's fields.
(define (condition-type/field-names type)
  (list-copy (%record-ref type 'condition-type 2 'condition-type/field-names)))

;;; A list of the types that a condition type descends from, nearest first.
(define (condition-type/generalizations type)
  (let ((parent (%record-ref type 'condition-type 1 'condition-type/generalizations)))
    (if parent (cons parent (condition-type/generalizations parent)) '())))

(define (%condition-type-within? type wanted)
  (and (or (eq? type wanted) (memq wanted (condition-type/generalizations type))) #t))

;;; Whether the conditions of a type are errors.
(define (condition-type/error? type) (%condition-type-within? type condition-type:error))

(define (%report-message condition port)
  (format-error-message (access-condition condition 'message) (access-condition condition 'irritants) port))

;;; Prints a message and then writes each irritant, with spaces between them.
(define (format-error-message message irritants port)
  (display message port)
  (for-each (lambda (irritant) (write-char #\space port) (write irritant port)) irritants))

;;; The type of conditions that a program cannot go on from.
(define condition-type:serious-condition
  (make-condition-type 'serious-condition #f '()))

;;; The type of warnings.
(define condition-type:warning
  (make-condition-type 'warning #f '()))

;;; The type of what warn signals, with the fields message and irritants.
(define condition-type:simple-warning
  (make-condition-type 'simple-warning condition-type:warning '(message irritants) %report-message))

;;; A type of conditions that are neither errors nor warnings, with the fields message and irritants.
(define condition-type:simple-condition
  (make-condition-type 'simple-condition #f '(message irritants) %report-message))

;;; The type of all errors.
(define condition-type:error
  (make-condition-type 'error condition-type:serious-condition '()))

;;; The type of what error raises, with the fields message and irritants.
(define condition-type:simple-error
  (make-condition-type 'simple-error condition-type:error '(message irritants) %report-message))

;;; The type of errors about a value, with the field datum.
(define condition-type:illegal-datum
  (make-condition-type 'illegal-datum condition-type:error '(datum)))

;;; The type of errors about the type of a value.
(define condition-type:wrong-type-datum
  (make-condition-type 'wrong-type-datum condition-type:illegal-datum '()))

;;; The type of errors about the type of an argument. It adds the field operator.
(define condition-type:wrong-type-argument
  (make-condition-type 'wrong-type-argument condition-type:wrong-type-datum '(operator operand)))

;;; The type of the error when a procedure, the datum, is given too many or too few arguments.
(define condition-type:wrong-number-of-arguments
  (make-condition-type 'wrong-number-of-arguments condition-type:wrong-type-datum '()))

;;; The type of errors about a value that is out of range.
(define condition-type:datum-out-of-range
  (make-condition-type 'datum-out-of-range condition-type:illegal-datum '()))

;;; The type of errors about an argument of the right type. It adds the field operator.
(define condition-type:bad-range-argument
  (make-condition-type 'bad-range-argument condition-type:datum-out-of-range '(operator operand)))

;;; The type of the error when something that is not a procedure is called.
(define condition-type:inapplicable-object
  (make-condition-type 'inapplicable-object condition-type:illegal-datum '()))

;;; The type of errors in arithmetic, with the field operator.
(define condition-type:arithmetic-error
  (make-condition-type 'arithmetic-error condition-type:error '(operator)))

;;; The type of the error when a number is divided by zero.
(define condition-type:divide-by-zero
  (make-condition-type 'divide-by-zero condition-type:arithmetic-error '()))

;;; The type of errors about a variable, with the field name.
(define condition-type:variable-error
  (make-condition-type 'variable-error condition-type:error '(name)))

;;; The type of the error when a variable does not exist.
(define condition-type:unbound-variable
  (make-condition-type 'unbound-variable condition-type:variable-error '()))

;;; The type of the error when a variable is used before its definition.
(define condition-type:unassigned-variable
  (make-condition-type 'unassigned-variable condition-type:variable-error '()))

;;; The type of errors about files, with the field filename.
(define condition-type:file-error
  (make-condition-type 'file-error condition-type:error '(filename)))

;;; The type of the error when a file cannot be opened, read or written.
(define condition-type:file-operation-error
  (make-condition-type 'file-operation-error condition-type:file-error '()))

;;; The type of the errors that read raises.
(define condition-type:read-error
  (make-condition-type 'read-error condition-type:error '()))

;;; Whether the value is an error object, or a condition of any other type.
(define (condition? value) (or (error-object? value) (%record-is? value 'notice)))

(define (%condition-ref who condition index)
  (cond ((error-object? condition) (%record-ref condition 'condition index who))
        ((condition? condition) (%record-ref condition 'notice index who))
        (else (%wrong-type who "a condition" condition))))

;;; The type of a condition.
(define (condition/type condition)
  (case (%condition-ref 'condition/type condition 0)
    ((typed) (%condition-ref 'condition/type condition 6))
    ((wrong-type) condition-type:wrong-type-argument)
    ((wrong-count) condition-type:wrong-number-of-arguments)
    ((not-procedure) condition-type:inapplicable-object)
    ((divide-by-zero) condition-type:divide-by-zero)
    ((unbound) condition-type:unbound-variable)
    ((undefined) condition-type:unassigned-variable)
    ((file) condition-type:file-operation-error)
    ((read) condition-type:read-error)
    ((error) (if (%condition-ref 'condition/type condition 1)
                 condition-type:bad-range-argument
                 condition-type:simple-error))
    (else condition-type:simple-error)))

;;; Whether a condition is an error.
(define (condition/error? condition) (condition-type/error? (condition/type condition)))

;;; The named field of a condition. Every error that Tarry raises has message and irritants.
(define (access-condition condition field)
  (define (part index) (%condition-ref 'access-condition condition index))
  (cond ((and (eq? (part 0) 'typed) (assq field (part 7))) => cdr)
        ((eq? field 'message) (part 2))
        ((eq? field 'irritants) (part 3))
        ((not (memq field (condition-type/field-names (condition/type condition))))
         (%error 'access-condition "this type of condition has no field" field))
        ((eq? field 'operator) (part 1))
        (else (and (not (eq? field 'operand)) (pair? (part 3)) (car (part 3))))))

;; The reporter runs once, here, so that an uncaught condition has its text.
(define (%make-condition type fields contents)
  (if (not (= (length fields) (length contents)))
      (%error 'make-condition "a value is needed for each of the fields" fields))
  (let* ((given (map cons fields contents))
         (entries (map (lambda (field) (or (assq field given) (cons field #f))) (condition-type/field-names type)))
         (shape (if (condition-type/error? type) 'condition 'notice))
         (name (string* (list "a condition of the type " (%record-ref type 'condition-type 0 'make-condition))))
         (condition (%record shape 'typed #f name '() #f #f type entries))
         (reporter (%record-ref type 'condition-type 3 'make-condition)))
    (if reporter
        (%record-set! condition shape 2
                      (if (string? reporter) reporter (call-with-output-string (lambda (port) (reporter condition port))))
                      'make-condition))
    condition))

(define (%check-condition-fields who type fields)
  (if (not (condition-type? type)) (%wrong-type who "a condition type" type))
  (for-each (lambda (field)
              (if (not (memq field (condition-type/field-names type)))
                  (%error who "this type of condition has no field" field)))
            fields))

;;; A procedure that makes a condition from a continuation and restarts, which Tarry ignores, and the
;;; values of the listed fields.
(define (condition-constructor type fields)
  (%check-condition-fields 'condition-constructor type fields)
  (lambda (continuation restarts . contents) (%make-condition type fields contents)))

;;; A procedure that tells whether a value is a condition of this type, or of one that descends from it.
(define (condition-predicate type)
  (%check-condition-fields 'condition-predicate type '())
  (lambda (value) (and (condition? value) (%condition-type-within? (condition/type value) type))))

;;; A procedure that gives the named field of a condition.
(define (condition-accessor type field)
  (%check-condition-fields 'condition-accessor type (list field))
  (lambda (condition) (access-condition condition field)))

;;; Prints what condition/report-string gives.
(define (write-condition-report condition port) (write-string (condition/report-string condition) port))

;;; The message of a condition.
(define (error-message condition) (access-condition condition 'message))

;;; The irritants of a condition.
(define (error-irritants condition) (access-condition condition 'irritants))

;;; The same as condition/report-string.
(define (error-message-string condition) (condition/report-string condition))

;;; The same as condition/report-string.
(define (error-reason condition) (condition/report-string condition))

;;; The same as error-message.
(define condition-message error-message)
