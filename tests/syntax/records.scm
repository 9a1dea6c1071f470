(define-record-type <point> (make-point y x) point? (x px set-px!) (y py) (tag tag))
(define p (make-point 1 2))
(set-px! p 3)
(list (px p) (py p) (tag p) (point? p) (point? 1)) ;=> (3 1 #f #t #f)
(px 'other) ;!! px
(define-record-type box (box value) box? (value unbox))
(unbox (box 1)) ;=> 1
(define-record-type node #t #t (left left) right)
(list (left (make-node 1 2)) (node? p)) ;=> (1 #f)
(define (fresh) (define-record-type t (make) is?) (cons (make) is?))
((cdr (fresh)) (car (fresh))) ;=> #f
(define-record-type bad (make-bad z) bad? (x bad-x)) ;!! not one of the fields
(define-record-type bad #f #f (x one) (x two)) ;!! two fields
