;; cut and cute: procedures made by leaving holes in a call.
(define-library (srfi 26)
  (export cut cute)
  (import (tarry core))
  (begin
    ;;; A procedure that makes the call, with an argument for each <> and the rest for a final <...>.
    (define-syntax cut
      (syntax-rules () ((_ operator operand ...) (%with-holes later (operator operand ...) () () ()))))

    ;;; Like cut, but the other operands are evaluated once, when the procedure is made.
    (define-syntax cute
      (syntax-rules () ((_ operator operand ...) (%with-holes now (operator operand ...) () () ()))))))
