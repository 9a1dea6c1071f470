;; racket/exn.

;;; The message of an exception, or any other value as write shows it, with a newline after it.
(define (exn->string value) (if (exn? value) (racket:format "~a\n" (exn-message value)) (racket:format "~s\n" value)))
