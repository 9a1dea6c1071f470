(define outer 1)
(include "inner.ss")
