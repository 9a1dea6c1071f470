(import (tarry iter))
(define inside #f)
(define-generator (brief) (call/cc (lambda (k) (set! inside k))))
(iter->list (brief)) ;=> ()
(inside 0) ;!! cannot re-enter a generator
