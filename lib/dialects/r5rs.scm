;; What (require r5rs) and (require sicp) change in a Racket module. Its pairs are the ordinary ones.

;;; Like the default display. Lists are in round brackets, though Racket takes them to be mutable.
(define (r5rs:display value [port (current-output-port)]) (%with-round-brackets display value port))

;;; Like the default write, with lists in round brackets.
(define (r5rs:write value [port (current-output-port)]) (%with-round-brackets write value port))

(define (%with-round-brackets print value port)
  (if (or (pair? value) (vector? value))
      (parameterize ((racket:print-mpair-curly-braces #f)) (print value port))
      (print value port)))
