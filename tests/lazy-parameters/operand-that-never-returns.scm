;; heavy
;; An operand that never returns has no use for its own suspension, which is then not kept up to date.
(define (deep n) (if (= n 0) 0 (+ 1 (deep (- n 1)))))
(define (churn) (do ((i 0 (+ i 1))) ((= i 30)) (make-vector 1000 1.5)))
(define keep #f)
(define (second (y lazy-memo)) (set! keep (lambda () y)) y)
(define (first (x lazy-memo)) (second (begin (display "") x)))
(call/cc (lambda (k) (first (let loop () (churn) (deep 1000000) (churn) (k 'out) (loop))))) ;=> out
(churn)
(keep) ;=> out
