(import (tarry iter))
(iter 5) ;!! iter expects a list
(iter (delay 1)) ;!! iter expects a list
(for (x 'y) x) ;!! for expects a list
(iter->list '(1 . 2)) ;!! iter->list expects a list
(next '(1 2)) ;!! next expects an iterator
(next (iter '())) ;!! next: the iterator has no more items
(iter-map 1 '()) ;!! iter-map expects a procedure
(reversed (stream 1)) ;!! reversed: only a list, vector, string or bytevector
(yield 1) ;!! yield: called outside a generator
(yield-from '(1)) ;!! yield-from: called outside a generator
(define-generator (selfish) (yield (next itself)))
(define itself (selfish))
(next itself) ;!! next: the generator is already running
(define-generator (circular) (yield-from itself))
(set! itself (circular))
(next itself) ;!! yield-from: the generator is already running
(define-generator (ending) (yield (eof-object)))
(next (ending)) ;!! yield: the end-of-file object
(map stop-iteration? (list 1 (guard (e (#t e)) (error "other")))) ;=> (#f #f)
(sorted '(1 "a")) ;!! sorted: needs a comparison
