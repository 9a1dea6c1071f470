#lang racket
'{a [b] (1 . < . 2) #;gone |x y|z a\ b #%app #:key} ;=> '(a (b) (< 1 2) |x yz| |a b| #%app #:key)
'(a'b #'c `(,d ,@e)) ;=> '(a 'b #'c `(,d ,@e))
(write ''a) (newline) ;=> (quote a)
(list "\e\x41\101\u3bb" #\vtab #\u7 #\101 #\( #"a\0") ;=> '("\eAAλ" #\vtab #\u0007 #\A #\( #"a\0")
(list #&1 #hash((b . 2) (a . 1)) #hasheq() #px"\\d+") ;=> '(#&1 #hash((a . 1) (b . 2)) #hasheq() #px"\\d+")
(list (equal? #&(1) #&(1)) (equal? #hash((a . 1) ("b" . 2)) #hash(("b" . 2) (a . 1))) (equal? #hash((a . 1)) #hash((a . 2))))
;=> '(#t #t #f)
(eq? "a" "a") ;=> #t
(list 1e21 1e13 1e14 .0001 .000012 (number->string 1e21)) ;=> '(1e+21 10000000000000.0 1e+14 0.0001 1.2e-5 "1e+21")
(list (void) car (cons-stream 1 2)) ;=> '(#<void> #<procedure:car> (1 . #<promise>))
(begin 1 (display 2) 'three)
;=> 1
;=> 2'three
