#lang lazy
(define never (error "not needed"))
(define (from n) (cons n (from (+ n 1))))
(define fibs (list* 0 1 (map + fibs (cdr fibs))))
(!! (take 7 fibs)) ;=> '(0 1 1 2 3 5 8)
(define (sieve numbers)
  (cons (first numbers) (sieve (filter (lambda (n) (> (modulo n (first numbers)) 0)) (rest numbers)))))
(list-ref (sieve (from 2)) 9) ;=> 29

;; Definitions may refer to each other with no delay.
(define (doubling)
  (define sums (cons 1 (map + sums steps)))
  (define steps (map identity sums))
  sums)
(list-ref (doubling) 5) ;=> 32

;; Only what is needed is evaluated, and only once.
(length (map add1 (list never never))) ;=> 2
(car (append '(a) never)) ;=> 'a
(vector-ref (vector never 2) 1) ;=> 2
(cadr (reverse (list 1 never))) ;=> 1
(apply (lambda (a b) b) (list never 2)) ;=> 2
(!! (take 2 (foldr cons never (from 1)))) ;=> '(1 2)
(!! (map if '(#t #f) (list 1 never) (list never 2))) ;=> '(1 2)
(define once (list (begin (displayln "working") 1)))
(+ (car once) (car once))
;=> working
;=> 2

;; Printing forces only the top.
(list 1 'a (+ 1 1)) ;=> '(1 a #<promise>)
(!list (map add1 '(1))) ;=> '(#<promise>)
(!! (vector (box (+ 1 1)))) ;=> '#(#&2)
(!! (cycle 1 2)) ;=> #0='(1 2 . #0#)
(printf "~a\n" (take 2 (from 1))) ;=> (1 2)

(equal? (take 2 (from 1)) '(1 2)) ;=> #t
(car (member 3 (from 1))) ;=> 3
(!! (assoc 2 (map (lambda (n) (list n (* n n))) (from 1)))) ;=> '(2 4)
(ormap even? (from 1)) ;=> #t
(foldl - 0 (takef (from 1) (lambda (n) (< n 4)))) ;=> 2
(!! (take 4 (append-map (lambda (n) (list n n)) (from 1)))) ;=> '(1 1 2 2)
(sort (list (+ 1 2) 1) <) ;=> '(1 3)
(!! (take 3 '(1))) ;!! past the end of a list of 1 element
(car (list never)) ;!! not needed
