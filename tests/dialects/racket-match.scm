#lang racket
(struct node (left right))
(define (size tree) (match tree [(node left right) (+ (size left) (size right))] ['() 0] [_ 1]))
(size (node (node 1 '()) 2)) ;=> 2
(match '(1 2 3 4) [(list first middle ... last) (list last middle first)]) ;=> '(4 (2 3) 1)
(match '(let ((a 1) (b 2)) a b) [`(let ((,names ,values) ...) ,@body) (list names values body)])
;=> '((a b) (1 2) (a b))
(map (match-lambda [(list a a) 'same] [(or (list 0 n) (list n 0)) n] [_ 'other]) '((1 1) (0 2) (3 0) (1 2)))
;=> '(same 2 3 other)
(match 5 [(? even?) 'even] [(app add1 n) #:when (> n 9) 'large] [n (=> next) (next)] [(not 0) 'last])
;=> 'last
(match* ((vector 1 2) (hash 'k 3)) [((vector a b) (hash-table ('k c))) (+ a b c)]) ;=> 6
(match-define (cons head _) '(1 2))
head ;=> 1
(define/match (power base n) [(_ 0) 1] [(_ _) (* base (power base (- n 1)))])
(power 2 5) ;=> 32
(match 'x [1 1]) ;!! match: no matching clause for 'x
(match 1 [(node a) a]) ;!! this pattern needs 2 parts
(match '(1 x 2) [(list-no-order (? symbol? name) others ...) (cons name others)]) ;=> '(x 1 2)
