(let1 x 2 (* x x)) ;=> 4
(rlet1 v (make-vector 2 0) (inc! (vector-ref v 1) 5)) ;=> #(0 5)
(if-let1 entry (assq 'b '((a . 1))) (cdr entry) 'none) ;=> none
(define stack '())
(dotimes (i 3) (push! stack i))
(list (pop! stack) stack) ;=> (2 (1 0))
(let ((sum 0)) (dolist (n '(1 2 3) sum) (inc! sum n))) ;=> 6
(let ((n 3)) (dec! n) (dec! n 2)) ;=> 0
((cut - <> 1) 5) ;=> 4
(inc! 5) ;!! the first operand must be a variable
(receive (seconds microseconds) (sys-gettimeofday) (< -1 microseconds 1000000)) ;=> #t

(define (errors-of thunk)
  (call-with-output-string (lambda (port) (parameterize ((current-error-port port)) (display (thunk))))))
(string-suffix? ":(* 2 3)\n#?-    6\n" (errors-of (lambda () (+ 1 #?=(* 2 3)))))
;=> 7
;=> #t
(string-prefix? "; real time: " (errors-of (lambda () (time (+ 1 2)))))
;=> 3
;=> #t

(let ((table (make-hash-table 'equal?)))
  (hash-table-put! table '(a) 1)
  (list (hash-table-get table (list 'a)) (hash-table-get table 'b 0) (hash-ref table 'b)))
;=> (1 0 #f)
