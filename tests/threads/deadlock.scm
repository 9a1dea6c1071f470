(define (crossed meet)
  (let ((a (make-mutex)) (b (make-mutex)))
    (define (both one other) (lambda () (one 'acquire) (meet) (other 'acquire) (other 'release) (one 'release)))
    (parallel-execute (both a b) (both b a))
    'finished))
(define arrived 0)
(define (meet)
  (without-interrupts (lambda () (set! arrived (+ arrived 1))))
  (let wait () (if (< arrived 2) (wait))))
(crossed meet)
;!! deadlock: thread 1 waits for mutex 2, which thread 2 holds; thread 2 waits for mutex 1, which thread 1 holds
(possible-results (lambda () (crossed list))) ;=> (finished deadlock)

(define protect (make-serializer))
((protect (protect list))) ;!! the main program waits for serializer 1, which it holds itself
((protect list) 'usable) ;=> (usable)
(define held (make-mutex))
(parallel-execute (lambda () (held 'acquire)))
(guard (e ((error? e) 'caught)) (held 'acquire)) ;=> caught
(held 'acquire) ;!! which thread 1 held when it finished
(held 'release)
(held 'acquire)
(held 'open) ;!! acquire or release
