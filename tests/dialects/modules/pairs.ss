#lang sicp
(#%provide couple)
(define (couple a b) (list a b))
