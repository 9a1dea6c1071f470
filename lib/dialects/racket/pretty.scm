;; racket/pretty.

(define %page-width 79)

;; The mark that stands for a form such as (quote x), or #f.
(define (%abbreviation value)
  (and (%list-of-exactly? 2 value)
       (case (car value) ((quote) "'") ((quasiquote) "`") ((unquote) ",") ((unquote-splicing) ",@") (else #f))))

(define (%on-one-line value show)
  (cond ((%abbreviation value) => (lambda (mark) (string-append mark (%on-one-line (cadr value) show))))
        ((list? value) (string-append "(" (string-join (map (lambda (part) (%on-one-line part show)) value) " ") ")"))
        (else (%text-of show value))))

;; For a list that is broken: how many elements share its first line, and the indentation of the others.
(define (%breaking form)
  (case (car form)
    ((let) (values (if (%list-of-at-least? 3 form) (if (symbol? (cadr form)) 3 2) 2) 2))
    ((define define-syntax define-values lambda λ let* letrec let-values do if when unless case set!) (values 2 2))
    ((begin) (values 1 2))
    ((and or) (values 2 (+ (string-length (symbol->string (car form))) 2)))
    (else (values 1 1))))

;; Prints a value that starts at a column and is followed by so many brackets. Gives the column of its end.
(define (%lay-out-from value show column closers port)
  (define (put text column) (write-string text port) (+ column (string-length text)))
  (let ((text (%on-one-line value show)))
    (cond ((or (<= (+ column (string-length text) closers) %page-width) (not (%list-of-at-least? 1 value)))
           (put text column))
          ((%abbreviation value) => (lambda (mark) (%lay-out-from (cadr value) show (put mark column) closers port)))
          (else
           (let-values (((together indentation) (%breaking value)))
             (let next ((rest value) (index 1) (start (put "(" column)))
               (let ((end (%lay-out-from (car rest) show start (if (null? (cdr rest)) (+ closers 1) 0) port)))
                 (cond ((null? (cdr rest)) (put ")" end))
                       ((< index together) (next (cdr rest) (+ index 1) (put " " end)))
                       (else (newline port)
                             (next (cdr rest) (+ index 1) (put (make-string (+ column indentation) #\space) 0)))))))))))

;; A value with a cycle stays on one line.
(define (%lay-out value show column port)
  (let ((text (%text-of show value)))
    (if (substring? "#0=" text) (write-string text port) (%lay-out-from value show column 0 port))))

;;; Like writeln, but breaks a long list into lines.
(define (pretty-write value [port (current-output-port)]) (%lay-out value write 0 port) (newline port))

;;; Like displayln, but breaks a long list into lines.
(define (pretty-display value [port (current-output-port)]) (%lay-out value display 0 port) (newline port))

;; The operands of the call that print shows for a value, or #f.
(define (%printed-operands value)
  (cond ((list? value) value)
        ((vector? value) (vector->list value))
        ((struct? value) (cdr (vector->list (struct->vector value))))
        (else #f)))

(define (%lay-out-printed value column closers port)
  (let ((text (%printed value)))
    (cond ((or (<= (+ column (string-length text) closers) %page-width) (substring? "#0=" text))
           (write-string text port))
          ((string-prefix? "'(" text) (write-string "'" port) (%lay-out-from value write (+ column 1) closers port))
          ((and (string-prefix? "(" text) (%printed-operands value))
           => (lambda (operands)
                (write-string (string-head text (or (string-index text #\space) (- (string-length text) 1))) port)
                (pair-for-each (lambda (rest)
                                 (write-string (string-append "\n" (make-string (+ column 1) #\space)) port)
                                 (%lay-out-printed (car rest) (+ column 1) (if (null? (cdr rest)) (+ closers 1) 0) port))
                               operands)
                (write-string ")" port)))
          (else (write-string text port)))))

;;; Like println, but breaks a long list or struct into lines.
(define (pretty-print value [port (current-output-port)]) (%lay-out-printed value 0 0 port) (newline port))

;;; What pretty-print writes, without the last newline.
(define (pretty-format value) (string-trim-right (%text-of pretty-print value)))
