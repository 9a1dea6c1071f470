;; and-let*: an and whose values can be named.
(define-library (srfi 2)
  (export and-let*)
  (import (tarry core))
  (begin
    ;;; Evaluates clauses, each (name expression), (expression) or a variable, until one gives #f.
    ;;; If none does, gives the value of the body, or with no body that of the last clause.
    (define-syntax and-let*
      (syntax-rules ()
        ((_ ()) #t)
        ((_ () body ...) (let () body ...))
        ((_ ((name expression))) expression)
        ((_ ((expression))) expression)
        ((_ ((name expression) clause ...) body ...)
         (let ((name expression)) (and name (and-let* (clause ...) body ...))))
        ((_ ((expression) clause ...) body ...) (and expression (and-let* (clause ...) body ...)))
        ((_ ((part ...) clause ...) body ...)
         (syntax-error "a clause of and-let* is (name expression), (expression) or a variable, not" (part ...)))
        ((_ (variable clause ...) body ...) (and-let* ((variable) clause ...) body ...))))))
