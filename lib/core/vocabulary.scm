;; Small names that the textbook, its courses and MIT Scheme take for granted.

;;; The same as #t.
(define true #t)

;;; The same as #f.
(define false #f)

;;; The empty list.
(define nil '())

;;; Gives its argument.
(define (identity value) value)

;;; Whether the value is #f.
(define (false? value) (not value))

;;; Raises an error if the value is #f. Any further arguments are shown in the message.
(define (assert value . explanation)
  (cond (value (%check-passed!))
        ((null? explanation) (error "Assertion failed"))
        ((string? (car explanation))
         (apply error (string-append "Assertion failed: " (car explanation)) (cdr explanation)))
        (else (apply error "Assertion failed:" explanation))))

;;; The message and the irritants of an error object, as one string.
(define (condition/report-string condition)
  (if (not (condition? condition)) (%wrong-type 'condition/report-string "an error object" condition))
  (let ((part (lambda (index) (%condition-ref 'condition/report-string condition index))))
    (call-with-output-string (lambda (port) (format-error-message (part 2) (part 3) port)))))

(define %operation-table (make-equal-hash-table))

;;; Stores an item in the table of operations, under two keys that are compared with equal?.
(define (put operation type item) (hash-table-set! %operation-table (cons operation type) item))

;;; The item that put stored under two keys, or #f.
(define (get operation type) (hash-table-ref/default %operation-table (cons operation type) #f))

(define %coercion-table (make-equal-hash-table))

;;; Stores the procedure that converts from one type to another.
(define (put-coercion from to procedure) (hash-table-set! %coercion-table (cons from to) procedure))

;;; The procedure that put-coercion stored for two types, or #f.
(define (get-coercion from to) (hash-table-ref/default %coercion-table (cons from to) #f))

(define %2d-table (make-strong-eqv-hash-table))

;;; Like put, in a table of its own whose keys are compared with eqv?.
(define (2d-put! row column item)
  (if (not (hash-table-exists? %2d-table row)) (hash-table-set! %2d-table row (make-strong-eqv-hash-table)))
  (hash-table-set! (hash-table-ref %2d-table row) column item))

;;; The item that 2d-put! stored under two keys, or #f.
(define (2d-get row column)
  (let ((columns (hash-table-ref/default %2d-table row #f)))
    (and columns (hash-table-ref/default columns column #f))))
