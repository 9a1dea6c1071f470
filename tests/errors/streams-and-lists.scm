;; Streams and lists are told apart.
(stream-map square '(1 2)) ;!! list->stream
(length (stream 1 2)) ;!! but got the stream {1 ...}
;!! stream-head
(cadr (stream 1 2)) ;!! use stream-cdr
(car (cdr (stream 1 2))) ;!! the cdr of a stream is a promise
(+ 1 (delay 2)) ;!! get its value with force
(stream-cdr '()) ;!! stream-null?
(cdr '()) ;!! check for the end with null?
(+ 1 (if #f #f)) ;!! no branch applies
(stream-car the-empty-stream) ;!! stream-car: the empty stream has no elements
(apply + (stream 1 2)) ;!! take a list from it with stream-head
(sort (stream 2 1) <) ;!! take a list from it with stream-head
