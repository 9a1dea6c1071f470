(define x 5)
(define xs '(1 2))
`(a ,x ,@xs b . ,x) ;=> (a 5 1 2 b . 5)
`(a b c d e ,x f g) ;=> (a b c d e 5 f g)
`(,@xs ,@'() . end) ;=> (1 2 . end)
`#(,x ,@xs unquote x) ;=> #(5 1 2 unquote x)
(equal? `(a `(b ,(c ,x ,@xs))) '(a `(b ,(c 5 1 2)))) ;=> #t
(equal? ``,,@xs '`(unquote 1 2)) ;=> #t
(let ((cons #f) (list #f) (append #f)) `(,x ,@xs ,x)) ;=> (5 1 2 5)
(let ((unquote 1)) `(,x)) ;=> ((unquote x))
(define (make) `(,x (constant)))
(eq? (cdr (make)) (cdr (make))) ;=> #t
`,@xs ;!! among the elements
,x ;!! unquote
