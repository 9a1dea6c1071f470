;; The two print alike, but only the first shares its parts.
(define part (list 'p 'q))
(define shared (cons part part))
(define apart (cons (list 'p 'q) (list 'p 'q)))
(equal? shared apart) ;=> #t
