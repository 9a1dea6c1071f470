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
  (cond (value (if #f #f))
        ((null? explanation) (error "Assertion failed"))
        ((string? (car explanation))
         (apply error (string-append "Assertion failed: " (car explanation)) (cdr explanation)))
        (else (apply error "Assertion failed:" explanation))))

;;; The message and the irritants of an error object, as one string.
(define (condition/report-string condition)
  (if (not (error-object? condition)) (%wrong-type 'condition/report-string "an error object" condition))
  (call-with-output-string
   (lambda (port)
     (display (error-object-message condition) port)
     (for-each (lambda (irritant) (write-char #\space port) (write irritant port))
               (error-object-irritants condition)))))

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
