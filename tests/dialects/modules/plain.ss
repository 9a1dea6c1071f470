(define plain 1)
