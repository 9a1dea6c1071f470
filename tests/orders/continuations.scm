;; flags: --order lazy-memo
(define (id x) x)
(define (second a b) b)
(+ 1 (call/cc (lambda (k) (second (k 10) (k (id 20)))))) ;=> 21
(call/cc (lambda (k) (id 5))) ;=> 5
(dynamic-wind (lambda () #f) (lambda () (id (begin (displayln "body") 1))) (lambda () (displayln "after")))
;=> body
;=> after
;=> 1
(call-with-values (lambda () (id (values 1 2))) list) ;=> (1 2)

;; A suspension that is finished twice keeps its first value.
(define again #f)
(define rounds 0)
(define (use x) (let ((seen (+ x 0))) (displayln seen) (set! rounds (+ rounds 1)) (if (< rounds 2) (again 2) x)))
(use (call/cc (lambda (k) (set! again k) 1)))
;=> 1
;=> 1
;=> 1
