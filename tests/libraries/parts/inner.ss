(define inner 2)
