(define s (stream 'a 'b 'c))
(list (stream-first s) (stream-ref s 2) (stream-last s) (stream-length s)) ;=> (a c c 3)
(stream-last-pair s) ;=> {c}
(list (stream-head s 0) (stream-head s 3)) ;=> (() (a b c))
(list (eq? s (stream-tail s 0)) (stream-tail s 3)) ;=> (#t ())
(list (stream->list s 2) (stream->list s 9) (stream->list s 0)) ;=> ((a b) (a b c) ())
(stream-length '()) ;=> 0
(stream-accumulate list 'end s) ;=> (a (b (c end)))
(stream-accumulate + 7 '()) ;=> 7
