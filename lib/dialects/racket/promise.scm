;; racket/promise.

;;; A promise to evaluate a body when it is first forced.
(define-syntax racket:delay
  (syntax-rules () ((_ expression) (delay expression)) ((_ body ...) (delay (let () body ...)))))

;;; Like delay, but if the body gives a promise, that is forced too, in constant space.
(define-syntax lazy
  (syntax-rules () ((_ body ...) (delay-force (make-promise (let () body ...))))))

;;; A promise whose body is evaluated at once.
(define-syntax delay/strict
  (syntax-rules () ((_ body ...) (%ready (let () body ...)))))
