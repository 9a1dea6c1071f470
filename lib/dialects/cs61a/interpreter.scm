;; Printing, errors, loading and expect.

;;; The value that the prompt does not show.
(define undefined (if #f #f))

(define (%print-all print values port)
  (unless (null? values)
    (print (car values) port)
    (for-each (lambda (value) (write-char #\space port) (print value port)) (cdr values))))

(define (%write value port) (write (if (procedure? value) (%request 'as-written value) value) port))

;; Only a string that stands alone loses its quotes.
(define (%display value port) (if (or (string? value) (char? value)) (display value port) (%write value port)))

;;; Prints the values as the prompt would, with spaces between them, and ends the line.
(define (cs61a:print . values)
  (%print-all %write values (current-output-port))
  (newline))

;;; Prints the values with spaces between them. A string is printed without its quotes.
(define (cs61a:display . values)
  (if (and (= (length values) 2) (output-port? (cadr values)))
      (%display (car values) (cadr values))
      (%print-all %display values (current-output-port))))

;;; Like display, and then ends the line.
(define (cs61a:displayln . values)
  (%print-all %display values (current-output-port))
  (newline))

;;; Prints one value and gives another.
(define (print-then-return shown result)
  (cs61a:print shown)
  result)

;;; Raises an error, with a message if one is given.
(define (cs61a:error [message ""] . irritants) (apply error message irritants))

;;; Evaluates the forms of a file, which a symbol or a string names with or without its .scm.
(define (cs61a:load name [quiet? #t]) (load (if (symbol? name) (symbol->string name) name)))

;;; Loads each file in a folder whose name ends in .scm, in the order of their names.
(define (load-all folder)
  (if (not (string? folder)) (%wrong-type 'load-all "a string" folder))
  (for-each (lambda (name) (if (string-suffix? ".scm" name) (load (racket:build-path (%absolute-path folder) name))))
            (%folder-names folder)))

;;; (expect expression output) checks that the value is equal? to the output, which is not evaluated,
;;; and prints the verdict. An error in the expression fails the check. tarry test counts the checks.
(define-syntax expect
  (syntax-rules () ((_ expression output) (%expect 'expression (lambda () expression) 'output))))

(define (%expect expression thunk expected)
  (define (fail received)
    (%check-failed! expression 'expected expected 'received received)
    (let ((port (current-error-port)))
      (for-each (lambda (label value) (write-string label port) (write value port) (newline port))
                '("Test failed:\n    scm> " "Expected:\n    ")
                (list expression expected))
      (write-string "Received:\n    " port)
      (if (error-object? received)
          (write-string (string-append "Error: " (condition/report-string received)) port)
          (write received port))
      (newline port)))
  (let ((received (guard (problem ((error-object? problem) problem)) (thunk))))
    (cond ((cs61a:equal? received expected)
           (%check-passed!)
           (write-string "scm> ")
           (write expression)
           (write-string "; received ")
           (write expected)
           (write-string ", success\n"))
          (else (fail received)))))
