(import (base lazy))
(define ones (stream 1 ones))
(head '(1)) ;!! head expects a stream
(tail 5) ;!! tail expects a stream
(at -1 ones) ;!! at: the index is negative
(at ones 1) ;!! at expects an exact integer
(at 0 '()) ;!! at: index 0 is past the end
(take 1.5 ones) ;!! take expects an exact integer
(take 0 '(1)) ;!! take expects a stream
(drop -2 ones) ;!! drop: the count is negative
(drop 0 'x) ;!! drop expects a stream
(collect 1 ones) ;!! collect expects a procedure
(select odd? '(1)) ;!! select expects a stream
(weave ones '(1)) ;!! weave expects a stream
(reduce + 0 7) ;!! reduce expects a stream
(iterate 0 add1) ;!! iterate expects a procedure
