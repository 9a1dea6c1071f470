;; heavy
;; Declared parameters, in an otherwise ordinary program.
(define (say x) (displayln x) x)

;; This caller is compiled, and hot, before any lazy procedure exists.
(define ticks 0)
(define (tick!) (set! ticks (+ ticks 1)) ticks)
(define (call-with-tick f) (f (tick!)))
(define (repeat n f) (if (> n 0) (begin (call-with-tick f) (repeat (- n 1) f)) ticks))
(repeat 200000 (lambda (x) x)) ;=> 200000
(repeat 200000 (lambda ((x lazy)) 'unused)) ;=> 200000
(repeat 200000 (lambda ((x lazy)) (+ x x))) ;=> 600000
(repeat 200000 (lambda ((x lazy-memo)) (+ x x))) ;=> 800000

(define mixed (lambda (a (b lazy) c (d lazy-memo)) (displayln "body") (list a b b c d d)))
(mixed (say 'a) (say 'b) (say 'c) (say 'd))
;=> a
;=> c
;=> body
;=> b
;=> b
;=> d
;=> (a b b c d d)

(define (choose test (yes lazy) (no lazy)) (if test yes no))
(choose #t 'safe (/ 1 0)) ;=> safe
((car (list choose)) #f (/ 1 0) 'safe) ;=> safe
(apply choose '(#f 1 2)) ;=> 2
(map choose '(#t #f) '(1 2) '(3 4)) ;=> (1 4)
(define (forward (x lazy)) (choose #f x 'skipped))
(forward (/ 1 0)) ;=> skipped

;; A lazy operand sees later assignments to the caller's variables.
(define (repeat-while (test lazy) (body lazy)) (if test (begin body (repeat-while test body)) 'done))
(let ((i 0) (sum 0)) (repeat-while (< i 5) (begin (set! i (+ i 1)) (set! sum (+ sum i)))) sum) ;=> 15

(define (pair-later a (b lazy-memo)) (cons a (lambda () b)))
(define (from n) (pair-later n (from (+ n 1))))
(car ((cdr ((cdr (from 1)))))) ;=> 3
(lambda ((x lazzy)) x) ;!! lazy-memo
