;; Printing a value as the expression that would give it.

;;; Prints a value as the top level does: a list or a symbol has a quote before it.
(define (print value [port (current-output-port)]) (%print value port))

;;; Like print, and then ends the line.
(define (println value [port (current-output-port)])
  (%print value port)
  (newline port))
