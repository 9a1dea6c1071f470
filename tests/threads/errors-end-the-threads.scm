(define protect (make-serializer))
(define ticks 0)
(define (forever) (set! ticks (+ ticks 1)) (forever))
(guard (e ((symbol? e) e)) (parallel-execute forever (protect (lambda () (raise 'oops))))) ;=> oops
(parallel-execute (protect forever) (lambda () (let wait () (if (< ticks 200) (wait))) (car 0))) ;!! car expects a pair
((protect list) 'free) ;=> (free)

;; An inner call that is left takes only its own threads with it.
(parallel-execute
 (lambda () (displayln (guard (e (#t e)) (parallel-execute forever (lambda () (raise 'inner))))))
 (lambda () (set! ticks 0)))
;=> inner

;; A guard that does not apply goes back into the thread.
(with-exception-handler
 (lambda (e) 'resumed)
 (lambda () (guard (e ((string? e) e)) (parallel-execute (protect (lambda () (displayln (raise-continuable 1)))) (protect list)))))
;=> resumed
