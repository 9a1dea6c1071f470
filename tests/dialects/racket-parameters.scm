#lang racket
(define (greet name [word 'hello] [both (list word name)] . more) (cons both more))
(greet 'eva) ;=> '((hello eva))
(greet 'eva 'hi 1 2) ;=> '(1 2)
greet ;=> #<procedure:greet>
(define (mark name #:with [sign (list name)] #:times times . more) (list name sign times more))
(mark 'a #:times 2) ;=> '(a (a) 2 ())
(mark #:with '? #:times 1 'b 'c) ;=> '(b ? 1 (c))
(apply mark #:times 3 '(d)) ;=> '(d (d) 3 ())
(mark 'a) ;!! mark: an argument is needed with the keyword #:times
(mark 'a #:times 1 #:colour 2) ;!! no parameter with the keyword #:colour
(lambda ([a 1] b) b) ;!! this needs a default
(define (first-only a (b lazy)) a)
(first-only 1 (car '())) ;=> 1
(list (keyword? '#:a) (symbol? '#:a) (eq? '#:a (string->keyword "a"))) ;=> '(#t #f #t)
(define depth (make-parameter 0 abs))
(define other (make-parameter 0))
(depth -1)
(list (parameterize ([depth 2]) (parameterize ([other 1]) (depth 3)) (depth)) (depth)) ;=> '(3 1)
