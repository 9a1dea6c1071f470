#lang cs61a
;; A definition is an expression, and binds in the current frame when it runs.
(print (define shown 1)) ;=> shown
(define (last-is-definition) (define inner 1))
(last-is-definition) ;=> inner
(define (bump n) (define n (+ n 1)) n)
(bump 1) ;=> 2
(define level 'outer)
(define (both) (define before level) (define level 'inner) (list before level))
(list (both) level) ;=> ((outer inner) outer)
(define (maybe redefine?) (if redefine? (define level 'inner)) level)
(list (maybe #t) (maybe #f) level) ;=> (inner outer outer)
(if #t (define chosen 1) (define chosen 2)) ;=> chosen
(and (define chosen (+ chosen 10)) chosen) ;=> 11

((lambda (a (variadic others)) others) 1 2 3) ;=> (2 3)
(lambda ((variadic others) a) a) ;!! only the last parameter can be variadic

;; mu sees the frame of its caller, and that frame's parents.
(define peek (mu () level))
(define (calls-peek level) (peek))
(list (calls-peek 'caller) (peek)) ;=> (caller outer)
(define (make-peek level) (mu () level))
((make-peek 'maker)) ;=> outer
(define (scaled factor) (map (mu (n) (* n factor (- 3 (bump 1)))) '(1 2 3)))
(scaled 10) ;=> (10 20 30)
(define relay (mu (extra) (sum)))
(define sum (mu () (+ extra base)))
(let ((base 1)) (relay 2)) ;=> 3
(define raise-total! (mu () (set! total (+ total 1))))
(let ((total 5)) (raise-total!) total) ;=> 6
((mu () nowhere)) ;!! unbound variable: nowhere

(define (evaluates x form) (eval form))
(evaluates 4 '(* x x)) ;=> 16
(evaluates 4 '((lambda (y) (eval '(+ x y))) 1)) ;=> 5
(define (assigns x) (eval '(set! x 'new)) x)
(assigns 'old) ;=> new
(define (defines x) (eval '(define x 'new)) x)
(defines 'old) ;=> new
(let ((a 1) (b 2)) (map eval '(b a))) ;=> (2 1)

(define (uses-macro-early n) (unless-zero n (/ 1 n)))
(define-macro (unless-zero test (variadic body)) `(if (zero? ,test) 'zero (begin ,@body)))
(list (uses-macro-early 0) (uses-macro-early 2)) ;=> (zero 0.5)
(apply unless-zero '(t a)) ;=> (if (zero? t) (quote zero) (begin a))
(define-macro (def name parameters body) `(define ,name (lambda ,parameters ,body)))
(def double (n) (* 2 n))
(double 4) ;=> 8
