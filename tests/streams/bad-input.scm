(stream-ref '(1 2) 0) ;!! stream-ref expects a stream
(stream-ref (cons-stream 1 2) 1) ;!! stream-ref expects a stream, but got the number 2
(stream-ref (stream 1 2) 2) ;!! stream-ref: index 2 is past the end of a stream of 2 elements
(stream-ref (stream 1) -1) ;!! stream-ref: the index is negative: -1
(stream-ref (stream 1) 0.5) ;!! stream-ref expects an exact integer as the index
(stream-head (stream 1) 2) ;!! stream-head: count 2 is past the end of a stream of 1 element
(stream-head 5 0) ;!! stream-head expects a stream
(stream-tail (stream 1) 2) ;!! stream-tail: count 2 is past the end
(stream-first '()) ;!! stream-first: the empty stream
(stream-rest '()) ;!! stream-rest: the empty stream
(stream-last '()) ;!! stream-last: the empty stream
(stream-map (stream 1) add1) ;!! stream-map expects a procedure
(stream-map + '() '(1)) ;!! stream-map expects a stream
(stream-map + (stream 1) (stream 1) 'x) ;!! stream-map expects a stream
(stream-filter odd? '(1)) ;!! stream-filter expects a stream
(stream-for-each 1 '()) ;!! stream-for-each expects a procedure
(stream-append (stream 1) '(2)) ;!! stream-append expects a stream
(stream-append-map list (stream 1)) ;!! stream-append-map expects a stream
(add-streams (stream 1) 2) ;!! add-streams expects a stream
(scale-stream 2 (stream 1)) ;!! scale-stream expects a number
(interleave (stream 1) #f) ;!! interleave expects a stream
(list->stream (stream 1)) ;!! list->stream expects a list
(integers-starting-from 'one) ;!! integers-starting-from expects a number
(stream-enumerate-interval 1 "9") ;!! stream-enumerate-interval expects a real number
(ss '(1 2)) ;!! ss expects a stream
