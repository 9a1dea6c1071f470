(lambda ((x eager)) x) ;!! lazy-memo
(define (f (x lazy lazy)) x) ;!! (x lazy lazy)
(let loop (((x lzy) 1)) x) ;!! lazy-memo
