;; The current ports, and the procedures that lend a port to another procedure.

;;; The parameter that holds the port that reading uses by default.
(define current-input-port (%parameter (%port-input-cell)))

;;; The parameter that holds the port that writing uses by default.
(define current-output-port (%parameter (%port-output-cell)))

;;; The parameter that holds the port for error messages.
(define current-error-port (%parameter (%port-error-cell)))

(define (%check-procedure who value)
  (if (not (or (procedure? value) (promise? value))) (%wrong-type who "a procedure" value)))

;;; Calls a procedure on a port, and closes the port if the procedure returns.
(define (call-with-port port procedure)
  (if (not (port? port)) (%wrong-type 'call-with-port "a port" port))
  (%check-procedure 'call-with-port procedure)
  (let ((result (procedure port)))
    (close-port port)
    result))

;; The procedure is checked first, so that a mistaken call does not empty a file.
(define (%port-call-with-file who name input? procedure)
  (%check-procedure who procedure)
  (call-with-port (%port-open-file who name input?) procedure))

(define (%port-with-file who name parameter thunk)
  (%check-procedure who thunk)
  (call-with-port (%port-open-file who name (eq? parameter current-input-port))
                  (lambda (port) (%parameterize (list parameter) (list port) thunk))))

;;; Calls a procedure on a port that reads a file, and then closes it.
(define (call-with-input-file name procedure)
  (%port-call-with-file 'call-with-input-file name #t procedure))

;;; Calls a procedure on a port that writes a file, and then closes it.
(define (call-with-output-file name procedure)
  (%port-call-with-file 'call-with-output-file name #f procedure))

;;; Calls a thunk while the current input port reads a file.
(define (with-input-from-file name thunk)
  (%port-with-file 'with-input-from-file name current-input-port thunk))

;;; Calls a thunk while the current output port writes a file.
(define (with-output-to-file name thunk)
  (%port-with-file 'with-output-to-file name current-output-port thunk))

;;; Calls a procedure on a port, and gives what it wrote there as a string.
(define (call-with-output-string procedure)
  (%check-procedure 'call-with-output-string procedure)
  (let ((port (open-output-string)))
    (procedure port)
    (get-output-string port)))

;;; Calls a thunk, and gives what it wrote to the current output port as a string.
(define (with-output-to-string thunk)
  (%check-procedure 'with-output-to-string thunk)
  (call-with-output-string
   (lambda (port) (%parameterize (list current-output-port) (list port) thunk))))

;;; Calls a thunk while the current input port reads a string.
(define (with-input-from-string string thunk)
  (if (not (string? string)) (%wrong-type 'with-input-from-string "a string" string))
  (%check-procedure 'with-input-from-string thunk)
  (%parameterize (list current-input-port) (list (open-input-string string)) thunk))
