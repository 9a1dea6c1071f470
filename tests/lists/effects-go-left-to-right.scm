(define (order walk)
  (with-output-to-string (lambda () (walk (lambda (x . others) (display x) (list x)) '(1 2 3)))))
(map order (list map for-each filter remove partition append-map filter-map count every))
;=> ("123" "123" "123" "123" "123" "123" "123" "123" "123")
(order (lambda (show items) (map show items items))) ;=> "123"
(order (lambda (show items) (for-each show items items))) ;=> "123"
(order (lambda (show items) (for-each show items items items))) ;=> "123"
(order (lambda (show items) (list-tabulate 3 show))) ;=> "012"
