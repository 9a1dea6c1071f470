;; Short ways to read and write that MIT Scheme, Gauche, Chicken and Guile have.

;;; What write would print for a value, as a string.
(define (write-to-string value) (call-with-output-string (lambda (port) (write value port))))

;;; The first datum in a string.
(define (read-from-string text) (read (open-input-string text)))

;;; Calls a procedure on a port that reads a string.
(define (call-with-input-string text procedure) (procedure (open-input-string text)))

;;; Calls a thunk while a port is the current output port.
(define (with-output-to-port port thunk) (parameterize ((current-output-port port)) (thunk)))

;;; Calls a thunk while a port is the current input port.
(define (with-input-from-port port thunk) (parameterize ((current-input-port port)) (thunk)))

;;; A list of the data in a file.
(define (read-file name)
  (call-with-input-file name
    (lambda (port)
      (let next ((data '()))
        (let ((datum (read port)))
          (if (eof-object? datum) (reverse data) (next (cons datum data))))))))

;;; Prints a prompt on a line of its own, and reads a datum.
(define (prompt-for-command-expression prompt)
  (fresh-line)
  (write-string prompt)
  (if (not (string-suffix? " " prompt)) (write-char #\space))
  (flush-output-port)
  (read))

;;; Like prompt-for-command-expression, with a colon after the prompt unless it ends in a space.
(define (prompt-for-expression prompt)
  (prompt-for-command-expression (if (string-suffix? " " prompt) prompt (string-append prompt ":"))))

;;; The same as flush-output-port.
(define flush flush-output-port)

;;; The same as flush-output-port.
(define force-output flush-output-port)

;;; Like write-line, but breaks long lists into indented lines as a program is laid out. Of a procedure
;;; that the program wrote, it shows the source.
(define (pp value #!optional port)
  (if (not (or (default-object? port) (and (output-port? port) (textual-port? port))))
      (%wrong-type 'pp "a textual output port" port))
  (%pp (or (and (procedure? value) (%procedure-source value)) value)
       (if (default-object? port) (current-output-port) port)))

;;; The same as pp.
(define pretty-print pp)
