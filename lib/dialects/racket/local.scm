;; racket/local.

;;; (local (definition ...) body ...) evaluates the body where the definitions are visible.
(define-syntax local
  (syntax-rules () ((_ (definition ...) body ...) (let () definition ... (let () body ...)))))
