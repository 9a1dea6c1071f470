#lang racket
(for/list ([i 3] [c "abc"] [v #(x y z)] [n (in-naturals 1)]) (list i c v n))
;=> '((0 #\a x 1) (1 #\b y 2) (2 #\c z 3))
(for*/list ([i (in-range 4)] [j (in-range i)] #:unless (= j 1)) (cons i j))
;=> '((1 . 0) (2 . 0) (3 . 0) (3 . 2))
(for/fold ([sum 0] [count 0] #:result (/ sum count)) ([x (in-list '(1 2 6))]) (values (+ sum x) (+ count 1)))
;=> 3
(list (for/list ([i 9] #:break (> i 1)) i) (for/list ([i 9] #:final (> i 1)) i) (for/list ([i 9]) (define j (* i i)) #:break (> j 4) j))
;=> '((0 1) (0 1 2) (0 1 4))
(list (for/and ([i '(1 2)]) i) (for/or ([i (in-naturals)]) (and (> i 2) i)) (for/last ([i (in-range 9 0 -2)]) i))
;=> '(2 3 1)
(list (for/vector #:length 3 ([i 2]) (+ i 1)) (for/foldr ([tail '()]) ([i 3]) (cons i tail)))
;=> '(#(1 2 0) (0 1 2))
(for/sum ([(key value) (for/hash ([i 4]) (values i (* i i)))]) (* key value)) ;=> 36
(for/list ([(x i) (in-indexed (in-cycle '(a b)))] [stop 3]) (list x i)) ;=> '((a 0) (b 1) (a 2))
(map (lambda (get) (get)) (for/list ([i 3]) (lambda () i))) ;=> '(0 1 2)
(for ([x 'a]) x) ;!! for expects a sequence
(for (i 3) i) ;!! a name and a sequence
