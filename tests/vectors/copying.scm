(define v (vector 1 2 3 4))
(vector-copy! v 1 v 0 3)
v ;=> #(1 1 2 3)
(vector-fill! v 'x 3)
(list (subvector v 2 4) (vector-grow #(1) 2) (vector-append #(1) #() #(2)) (vector->list v 3)) ;=> (#(2 x) #(1 0) #(1 2) (x))
(vector-ref v -1) ;!! out of range
(vector-ref v 1.0) ;!! an exact integer
(vector-copy! v 3 #(1 2)) ;!! do not fit
