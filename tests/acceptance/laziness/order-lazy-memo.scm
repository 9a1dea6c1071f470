;; heavy
;; flags: --order lazy-memo
(define (notice x) (displayln "noticed") x)
(+ (notice 52) (notice (+ 4 4)))
;=> noticed
;=> noticed
;=> 60
(define (foo x) (displayln "inside foo") (+ x x))
(foo (notice 222))
;=> inside foo
;=> noticed
;=> 444

;; define does not force; primitives, if, the operator position and printing do.
(define (identity x) x)
(define a (notice 3))
;=> noticed
(define b (identity (notice 3)))
(define c b)
(define d (+ b c))
;=> noticed
d ;=> 6
(define plus (identity +))
(plus a b)

;=> 6
c

;=> 3
(if (identity #f) 'yes 'no) ;=> no
(let ((unused (/ 1 0))) 'fine) ;=> fine

;; set! does not force, nor does a sequence.
(define calls 0)
(define (counted x) (set! calls (+ calls 1)) x)
(define w 0)
(set! w (counted (counted 10)))
calls ;=> 1
w ;=> 10
calls ;=> 2
(define (ignore-effect x) (define (run e) e x) (run (set! x 'changed)))
(ignore-effect 'same) ;=> same

;; Control flow as a procedure.
(define (otherwise test usual rare) (if test rare usual))
(define (fact n) (otherwise (= n 1) (* n (fact (- n 1))) 1))
(fact 5) ;=> 120

;; cons is a primitive, so it is strict; a lambda around the tail is not.
(define (strict-pair a b) (cons a b))
(strict-pair 1 (/ 1 0)) ;!! division by zero
(define (lazy-pair a b) (cons a (lambda () b)))
(define (from n) (lazy-pair n (from (+ n 1))))
(car ((cdr ((cdr (from 1)))))) ;=> 3

;; Built-in higher-order procedures get values from lazy ones.
(map identity '(1 2 3)) ;=> (1 2 3)
(filter (lambda (x) (identity (odd? x))) '(1 2 3)) ;=> (1 3)
(apply identity '(7)) ;=> 7

;; A million suspended additions are forced without running out of stack.
(define (total n sum) (if (= n 0) sum (total (- n 1) (+ sum n))))
(total 1000000 0) ;=> 500000500000
