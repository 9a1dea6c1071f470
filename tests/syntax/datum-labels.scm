(define ring '#0=(a b . #0#))
(eq? ring (cddr ring)) ;=> #t
(define shared '(#1=(x) #1# #2=#(1 #2#)))
(eq? (car shared) (cadr shared)) ;=> #t
(eq? (caddr shared) (vector-ref (caddr shared) 1)) ;=> #t
(+ #0=(* 2 3) #0#) ;=> 12
'(#5#) ;!! no earlier label
'#0=#0# ;!! itself
#0=(list . #0#) ;!! circular
#0=(list #0#) ;!! circular
#0=(begin #0#) ;!! circular
