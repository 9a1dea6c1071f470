(define from integers-starting-from)
(stream->list (stream-map - (stream 1 2))) ;=> (-1 -2)
(stream->list (stream-map cons (stream 1 2) (from 5))) ;=> ((1 . 5) (2 . 6))
(stream->list (stream-map cons (from 5) (stream 1 2))) ;=> ((5 . 1) (6 . 2))
(stream->list (stream-map list (from 0) (stream 'a 'b) (from 7))) ;=> ((0 a 7) (1 b 8))
(stream-map list (from 0) '() (from 7)) ;=> ()
(stream->list (add-streams (stream 1 2) (from 10))) ;=> (11 13)
(stream->list (scale-stream (stream 1 2) 1/2)) ;=> (1/2 1)
(stream-for-each (lambda (a b) (displayln (list a b))) (stream 'x 'y) (from 0))
;=> (x 0)
;=> (y 1)
;=> done
(stream-for-each car '()) ;=> done
