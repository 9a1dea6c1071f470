;; racket/bool.

;;; The one of two values that is true, if just one is; otherwise #f.
(define (xor one other) (if one (and (not other) one) other))

;;; The opposite of and.
(define-syntax nand (syntax-rules () ((_ test ...) (not (and test ...)))))

;;; The opposite of or.
(define-syntax nor (syntax-rules () ((_ test ...) (not (or test ...)))))

;;; The value of the conclusion if the premise is true, and otherwise #t.
(define-syntax implies (syntax-rules () ((_ premise conclusion) (if premise conclusion #t))))
