;; heavy
;; Local state, sharing, and the order of evaluation.
(define (purse amount)
  (lambda (price) (if (>= amount price) (begin (set! amount (- amount price)) amount) "Insufficient funds")))
(define W1 (purse 100))
(define W2 (purse 100))
(list (W1 50) (W2 70) (W1 40) (W2 40)) ;=> (50 30 10 "Insufficient funds")
(define x (list 'a 'b))
(define shared (cons x x))
(define apart (cons (list 'a 'b) (list 'a 'b)))
(set-car! (car shared) 'wow)
(set-car! (car apart) 'wow)
shared ;=> ((wow b) wow b)
apart ;=> ((wow b) a b)
(cons (list 'a 'b) 'c) ;=> ((a b) . c)
(define ring (list 1 2))
(set-cdr! (cdr ring) ring)
ring ;=> #0=(1 2 . #0#)
(set! never-defined 1) ;!! unbound variable
(define ones (cons 1 ones)) ;!! unbound variable

;; The operator first, then the operands from left to right.
(define (say x) (displayln x) x)
((begin (say 'operator) +) (say 1) (say 2))
;=> operator
;=> 1
;=> 2
;=> 3

;; A redefinition reaches the user's earlier code, even hot code, and never the built-ins.
(define (sum-cars n pair total) (if (= n 0) total (sum-cars (- n 1) pair (+ total (car pair)))))
(sum-cars 5000000 '(1 . 2) 0) ;=> 5000000
(define original-car car)
(define (car pair) (cdr pair))
(sum-cars 5000000 '(1 . 2) 0) ;=> 10000000
(map original-car '((1) (2))) ;=> (1 2)
(assoc 'b '((a . 1) (b . 2))) ;=> (b . 2)
(define (step) 1)
(define (count-steps n total)
  (if (= n 1000000) (set! step (lambda () 2)))
  (if (= n 0) total (count-steps (- n 1) (+ total (step)))))
(count-steps 5000000 0) ;=> 6000000
