;; heavy
(define total 0)
(define add! ((make-serializer) (lambda () (set! total (+ total 1)))))
(apply parallel-execute (make-list 3000 add!))
total ;=> 3000
