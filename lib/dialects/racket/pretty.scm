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

;;; Like println, but breaks a long list into lines.
(define (pretty-print value [port (current-output-port)])
  (let ((text (%printed value)))
    (if (and (string-prefix? "'(" text) (> (string-length text) %page-width))
        (begin (write-string "'" port) (%lay-out value write 1 port))
        (write-string text port))
    (newline port)))

;;; What pretty-print writes, without the last newline.
(define (pretty-format value) (string-trim-right (%text-of pretty-print value)))
