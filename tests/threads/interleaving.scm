;; flags: --seed 1
(define counter 0)
(define (count!) (do ((i 0 (+ i 1))) ((= i 50)) (set! counter (+ counter 1))))
(parallel-execute count! count!)
(< counter 100) ;=> #t

;; The call returns when all have finished, at any depth.
(define done '())
(define note (let ((protect (make-serializer))) (protect (lambda (n) (set! done (cons n done))))))
(parallel-execute)
(parallel-execute (lambda () (parallel-execute (lambda () (note 1)) (lambda () (note 2))) (note (length (filter positive? done))))
                  (lambda () (note 0)))
(sort done <) ;=> (0 1 2 2)

;; Each thread has its own parameters, and starts with its parent's.
(define level (make-parameter 0))
(define (report n) (lambda () (parameterize ((level (+ (level) n))) (count!) (note (level)))))
(set! done '())
(parameterize ((level 10)) (parallel-execute (report 1) (report 2)))
(sort done <) ;=> (11 12)
(parallel-execute 5) ;!! parallel-execute expects a procedure
