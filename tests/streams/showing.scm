(define ints (integers-starting-from 1))
(ss '()) ;=> ()
(ss ints 0) ;=> (...)
(ss (stream-enumerate-interval 1 10)) ;=> (1 2 3 4 5 6 7 8 9 10)
(show-stream (stream-enumerate-interval 1 11)) ;=> (1 2 3 4 5 6 7 8 9 10 ...)
(ss (stream-map integers-starting-from ints) 2) ;=> ((1 2 ...) (2 3 ...) ...)
(define (nest) (cons-stream 0 (stream (nest))))
(ss (nest)) ;=> (0 (0 (0 (0 (0 (...))))))
(display-stream (stream "a" 'b))
;=> a
;=> b
;=> done
(display-stream (cons-stream 1 (error "not needed")) 1)
;=> 1
;=> done
(begin (stream-write (stream "a" 2)) (newline)) ;=> {"a" 2}
