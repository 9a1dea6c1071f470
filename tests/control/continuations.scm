(define (count-to limit)
  (let ((n 0) (again #f))
    (call/cc (lambda (k) (set! again k)))
    (set! n (+ n 1))
    (if (< n limit) (again #f) n)))
(count-to 5) ;=> 5
(call-with-values (lambda () (call/cc (lambda (k) (k 1 2 3)))) list) ;=> (1 2 3)
(call-with-values (lambda () (call/cc (lambda (k) (k)))) list) ;=> ()

;; Re-entering the operand of a let makes its variables anew.
(let ((getters '()) (again #f))
  (let ((a 0) (b (call/cc (lambda (k) (set! again k) 1))))
    (set! a (+ a b))
    (set! getters (cons (lambda () a) getters))
    (if (< b 3) (again (+ b 1)) (map (lambda (get) (get)) getters))))
;=> (3 2 1)

;; A continuation deeper than the stack can be resumed twice.
(define bottom #f)
(define (descend n) (if (= n 0) (call/cc (lambda (k) (set! bottom k) 0)) (+ 1 (descend (- n 1)))))
(descend 3000) ;=> 3000
(bottom 10) ;=> 3010
