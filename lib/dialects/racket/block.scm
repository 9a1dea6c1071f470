;; racket/block.

;;; (block form ...) is a body of its own, in which definitions and expressions may be mixed.
(define-syntax block (syntax-rules () ((_) (void)) ((_ form ...) (let () form ...))))
