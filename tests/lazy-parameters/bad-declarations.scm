(lambda ((x eager)) x) ;!! lazy-memo
(define (f (x lazy lazy)) x) ;!! lazy-memo
(let loop (((x lzy) 1)) x) ;!! lazy-memo
