(declare (usual-integrations))
(define table (make-1d-table))
(1d-table/put! table 'a 1)
(1d-table/put! table 'b 2)
(1d-table/put! table 'a 3)
(1d-table/alist table) ;=> ((a . 3) (b . 2))
(1d-table/remove! table 'a)
(list (1d-table/get table 'a 'none) (1d-table/lookup table 'b list list)) ;=> (none (2))
(2d-put! 'x 'y 1)
(2d-put! 'x 'z 2)
(2d-remove! 'x 'z)
(list (2d-get-alist-x 'x) (2d-get-alist-y 'y)) ;=> (((y . 1)) ((x . 1)))
((delete-association-procedure list-deletor = car) 1 '((1 a) (2 b))) ;=> ((2 b))

(define counter (make-cell 1))
(list (bind-cell-contents! counter 2 (lambda () (cell-contents counter))) (cell-contents counter)) ;=> (2 1)
(cell-contents 5) ;!! cell-contents expects a cell
(weak-car (weak-cons 'a 'b)) ;=> a

(list (fix:quotient 7 2) (fix:lsh 1 4) (flo:/ 1. 4.) (int:->flonum 2) (fixnum? (expt 2 70))) ;=> (3 16 0.25 2.0 #f)
(list (integer-round 7 2) (integer-floor -7 2) (log10 1000) (log2 8)) ;=> (4 -4 3.0 3.0)

((string-splitter) " to  be ") ;=> ("to" "be")
((string-splitter 'delimiter #\: 'allow-runs? #f) "a::b") ;=> ("a" "" "b")
(string-split "a, b" ", ") ;=> ("a" "b")
((string-joiner 'infix "-" 'suffix "!") "a" "b") ;=> "a!-b!"
(let ((add (string-builder))) (add #\a) (add "bc") (list (add) (add 'count))) ;=> ("abc" 3)
(list (symbol 'row- 1) (string-index "ab c" char-set:whitespace) (string-count "banana" #\a)) ;=> (row-1 2 3)

(stream-head (circular-stream 1 2) 5) ;=> (1 2 1 2 1)
(stream-reduce + 0 (cons-stream* 1 2 3 '())) ;=> 6
(list (list-transform-positive '(1 2 3) odd?) (for-all? '(1 2) odd?) (delq 'a '(a b a))) ;=> ((1 3) #f (b))
