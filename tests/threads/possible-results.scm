(define (race protect)
  (possible-results
   (lambda ()
     (define x 10)
     (define wrap (protect))
     (define (square!) (set! x (* x x)))
     (define (add!) (set! x (+ x 1)))
     (parallel-execute (wrap square!) (wrap add!))
     x)))
(race (lambda () identity)) ;=> (11 100 101 110 121)
(race make-serializer) ;=> (101 121)

;; Global variables, pairs and vectors are shared state too.
(define y 0)
(define (bump!) (set! y (+ y 1)))
(possible-results (lambda () (set! y 0) (parallel-execute bump! bump!) y)) ;=> (1 2)
(possible-results
 (lambda ()
   (define cell (vector 0))
   (define (add!) (vector-set! cell 0 (+ (vector-ref cell 0) 1)))
   (parallel-execute add! add!)
   (vector-ref cell 0)))
;=> (1 2)
(possible-results (lambda () (set! y 0) (parallel-execute (lambda () (without-interrupts bump!)) (lambda () (without-interrupts bump!))) y))
;=> (2)
(possible-results (lambda () 'alone)) ;=> (alone)
(possible-results (lambda () (set! y 0) (parallel-execute bump! bump!) y) 1)
;=> (2)
;!! bound of 1 schedules
(possible-results list 0) ;!! a positive exact integer
(parallel-execute (lambda () (possible-results list))) ;!! from a thread
