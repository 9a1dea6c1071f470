;; cut and cute: procedures made by leaving holes in a call.
(define-library (srfi 26)
  (export cut cute)
  (import (tarry core))
  (begin
    ;; Goes through the operands, gathering the bindings that are made once (for cute), the
    ;; parameters, and the call.
    (define-syntax with-holes
      (syntax-rules (<> <...> now later)
        ((_ time () bindings parameters call) (let* bindings (lambda parameters call)))
        ((_ time (<...>) bindings (parameter ...) (part ...))
         (let* bindings (lambda (parameter ... . others) (apply part ... others))))
        ((_ time (<...> . operands) bindings parameters call)
         (syntax-error "<...> must be the last operand of cut or cute"))
        ((_ time (<> . operands) bindings (parameter ...) (part ...))
         (with-holes time operands bindings (parameter ... hole) (part ... hole)))
        ((_ later (operand . operands) bindings parameters (part ...))
         (with-holes later operands bindings parameters (part ... operand)))
        ((_ now (operand . operands) (binding ...) parameters (part ...))
         (with-holes now operands (binding ... (value operand)) parameters (part ... value)))))

    ;;; A procedure that makes the call, with an argument for each <> and the rest for a final <...>.
    (define-syntax cut
      (syntax-rules () ((_ operator operand ...) (with-holes later (operator operand ...) () () ()))))

    ;;; Like cut, but the other operands are evaluated once, when the procedure is made.
    (define-syntax cute
      (syntax-rules () ((_ operator operand ...) (with-holes now (operator operand ...) () () ()))))))
