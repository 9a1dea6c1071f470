(import (srfi 41))
(define (say x) (displayln x) x)
(define s (stream-cons (say 'first) (begin (say 'rest) (stream (say 'second)))))
(stream? (stream-cdr s)) ;=> #t
(stream-length s)
;=> rest
;=> 2
(list (stream-ref s 1) (stream-ref s 1))
;=> second
;=> (second second)
(define risky (stream 1 (/ 1 0) 3))
(stream-car (stream-reverse (stream-map - (stream-append (stream-take 9 risky) stream-null)))) ;=> -3
(stream-car (stream-drop 2 (stream-zip risky (stream-concat (stream risky))))) ;=> (3 3)
(stream-match risky ((a b) 'two) ((a _ c) (+ a c))) ;=> 4
(stream? (stream-filter (lambda (x) #f) (stream-from 0))) ;=> #t
(stream->list 1 (stream-cons 1 (error "not needed"))) ;=> (1)
(promise? (stream-car (list->stream (list (delay 1))))) ;=> #t
