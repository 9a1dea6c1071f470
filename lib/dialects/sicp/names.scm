;; What the sicp package adds to R5RS, where the default names lack it or differ.

;;; The whole microseconds since the session began.
(define (runtime) (current-jiffy))
