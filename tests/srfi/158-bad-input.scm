(import (srfi 158))
(generator->list '(1 2)) ;!! generator->list expects a generator
(gmap 1 (generator)) ;!! gmap expects a procedure
(vector->generator '(1)) ;!! vector->generator expects a vector
(string->generator "ab" 1 3) ;!! string->generator: the index is out of range: 3
(gtake (generator) -1) ;!! gtake: the count is negative
(ggroup (generator) 0) ;!! ggroup: the count must be at least one
(generator->list (gindex (make-range-generator 0) (generator 1 1))) ;!! gindex: the index is not above
(generator->string (generator 1)) ;!! generator->string expects a character
((vector-accumulator! (vector) 0) 'x) ;!! vector-accumulator!: there is no room left
((bytevector-accumulator) 256) ;!! bytevector-accumulator expects a byte
(define stray ((make-coroutine-generator (lambda (yield) (yield yield)))))
(stray 1) ;!! yield: called outside its generator
