;; flags: --order lazy
;; A let that the program's own macro writes is as lazy as any other.
(define count 0)
(define (tick!) (set! count (+ count 1)) count)
(define-syntax twice (syntax-rules () ((_ e) (let ((x e)) (list x x)))))
(twice (tick!)) ;=> (1 2)
(define-syntax ignoring (syntax-rules () ((_ e) ((lambda (x) 'ignored) e))))
(ignoring (error "not needed")) ;=> ignored
(define (id x) x)
(define-macro (quoted x) (list 'quote (id x)))
(quoted (a b)) ;=> (a b)
