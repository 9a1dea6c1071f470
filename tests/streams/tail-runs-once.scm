(define s (cons-stream 1 (begin (displayln "tail") '())))
(stream-cdr s)
;=> tail
;=> ()
(stream-rest s) ;=> ()
(cdr-stream s) ;=> ()
