#lang racket
(require sicp)
(list 1 (cons 'a 2)) ;=> (mcons 1 (mcons (mcons 'a 2) '()))
(begin (display (list 1 2)) (displayln (list 3))) ;=> (1 2){3}
(parameterize ([print-as-expression #f]) (println (list 'a))) ;=> {a}
(print-as-expression #f)
(print-mpair-curly-braces #f)
(list 'a (list 2)) ;=> (a (2))
(list (car (mcons 1 2)) (mpair? (list 1))) ;=> (1 #t)
