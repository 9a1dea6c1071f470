(define (ring . items) (set-cdr! (last-pair items) items) items)
(list (equal? (ring 1 2) (ring 1 2 1 2)) (equal? (ring 1 2) (ring 1 2 1))) ;=> (#t #f)
(define (knot) (let ((v (vector 0 0))) (vector-fill! v v) v))
(equal? (knot) (vector (knot) (knot))) ;=> #t
(define (doubled n leaf) (if (= n 0) leaf (let ((half (doubled (- n 1) leaf))) (cons half half))))
(equal? (doubled 100 'a) (doubled 100 'a)) ;=> #t
(equal? (cons (doubled 100 'a) '(1)) (cons (doubled 100 'a) '(2))) ;=> #f
(equal? (ring 0) (append (make-list 3000 0) (ring 1))) ;=> #f
(= (hash (ring 1 2)) (hash (ring 1 2 1 2))) ;=> #t
