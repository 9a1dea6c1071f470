(import (tarry iter))
(next (iter (cons-stream 1 (error "not needed")))) ;=> 1
(define source (iter '(1 2 3 4 5 6 7)))
(define evens (iter-filter even? source))
(list (next source) (next evens) (next source)) ;=> (1 2 3)
(define s (iter->stream source))
(list (next source) (stream-head s 2) (next source)) ;=> (5 (4 6) 7)
