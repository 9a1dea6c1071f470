#lang sicp
(#%require math/base)
(list (sqr 3) (exact-round pi) (sum '(1 2))) ;=> (9 3 3)
