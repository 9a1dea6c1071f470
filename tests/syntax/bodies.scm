(define (twice-defined) (define x 1) (define (get) x) (define x (+ x 1)) (get))
(twice-defined) ;=> 2
(define (late x) (displayln x) (begin (define y (* x 2))) (define x2 (+ y 1)) x2)
(late 2)
;=> 2
;=> 5
(define (shadowing x) (define x 5) x)
(shadowing 1) ;=> 5
(let () (define (if a b) (list a b)) (if 1 2)) ;=> (1 2)
(define ((adder a) b) (+ a b))
((adder 1) 2) ;=> 3
(define later)
(set! later 1)
later ;=> 1
(begin (define-syntax one (syntax-rules () ((_) 1))) (one)) ;=> 1
