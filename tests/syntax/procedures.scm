(define area (case-lambda ((side) (* side side)) ((a b) (* a b)) (sides (length sides))))
(list (area 2) (area 2 3) (area) (area 1 2 3)) ;=> (4 6 0 3)
area ;=> #<procedure area>
(let ((f (λ (x) x))) f) ;=> #<procedure f>
(named-lambda (own x) x) ;=> #<procedure own>
(define (greet a #!optional b #!rest c) (list a (if (default-object? b) 'none b) c))
(list (greet 1) (greet 1 2) (greet 1 2 3)) ;=> ((1 none ()) (1 2 ()) (1 2 (3)))
(greet) ;!! greet
((case-lambda) 1) ;!! argument

;; A procedure with optional parameters keeps its name.
(define (greet name #!optional greeting) name)
greet ;=> #<procedure greet>
