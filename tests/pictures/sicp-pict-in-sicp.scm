#lang sicp
(#%require sicp-pict)
(define (below one other) (rotate90 (beside (rotate270 one) (rotate270 other))))
(paint (below white black)) ;!! to see it, run in a terminal
;=> #(struct:object:image-snip% ... ...)
(cadr (picture-shapes (below white black))) ;=> (polygon "#000000" 0.0 0.5 1.0 0.5 1.0 1.0 0.0 1.0)
