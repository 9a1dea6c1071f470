#lang cs61a
(list 'Nil (eq? 'A 'a) '(true false) 1e16 (cons-stream 1 2)) ;=> (() #t (#t #f) 1e+16 (1 . #[promise (not forced)]))
