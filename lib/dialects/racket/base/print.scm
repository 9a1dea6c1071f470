;; Printing a value as the expression that would give it.

;;; Prints a value as the top level does: a list or a symbol has a quote before it.
(define (print value [port (current-output-port)]) (%print value port))

;;; Like print, and then ends the line.
(define (println value [port (current-output-port)])
  (%print value port)
  (newline port))

;;; The parameter that says whether print and the top level show a value as an expression.
(define print-as-expression (%parameter (%printing-cell 0)))

;;; The parameter that says whether mutable pairs are shown in braces.
(define print-mpair-curly-braces (%parameter (%printing-cell 1)))
