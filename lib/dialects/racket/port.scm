;; racket/port.

;;; A list of all that a procedure reads from a port.
(define (port->list [reader read] [port (current-input-port)]) (sequence->list (in-port reader port)))

;;; The rest of a port, as a string.
(define (port->string [port (current-input-port)]) (list->string (port->list read-char port)))

;;; A list of the remaining lines of a port.
(define (port->lines [port (current-input-port)]) (port->list read-line port))

;;; Calls a procedure on a port that reads a string.
(define (call-with-input-string string procedure) (procedure (open-input-string string)))

;;; Displays each element of a list, with a newline or a #:separator after it.
(define (display-lines lines [port (current-output-port)] #:separator [separator "\n"])
  (for-each (lambda (line) (display line port) (display separator port)) lines))

;;; Writes the rest of one port to others.
(define (copy-port source . sinks)
  (let ((text (port->string source))) (for-each (lambda (sink) (write-string text sink)) sinks)))

;;; A port whose output is shown nowhere.
(define (open-output-nowhere) (open-output-string))
