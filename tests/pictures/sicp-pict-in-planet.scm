#lang planet neil/sicp
;; This older language has the painters with no require, and a program may still define their names.
(define (make-frame names values) (cons names values))
(make-frame 'a 1) ;=> (a . 1)
(length (picture-shapes (beside mark-of-zorro black))) ;=> 4
