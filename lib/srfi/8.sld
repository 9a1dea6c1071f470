;; receive: binding multiple values.
(define-library (srfi 8)
  (export receive)
  (import (tarry core))
  (begin
    ;;; Evaluates the body with the parameters bound to the values of an expression.
    (define-syntax receive
      (syntax-rules ()
        ((_ parameters expression body ...) (let-values ((parameters expression)) body ...))))))
