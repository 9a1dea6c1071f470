;; heavy
(define (total-with try!)
  (let ((cell (list #f)) (total 0))
    (define (add!)
      (let spin () (if (try! cell) (spin)))
      (set! total (+ total 1))
      (set-car! cell #f))
    (parallel-execute add! add!)
    total))
(define (careless! cell) (or (car cell) (begin (set-car! cell #t) #f)))
(define (careful! cell) (without-interrupts (lambda () (careless! cell))))
(possible-results (lambda () (total-with test-and-set!))) ;=> (2)
(delete-duplicates (list-tabulate 20 (lambda (n) (total-with careful!)))) ;=> (2)

;; A loop that only reads a pair still lets the others run.
(let ((flag (list #f)))
  (parallel-execute (lambda () (let wait () (if (not (car flag)) (wait)))) (lambda () (set-car! flag 'raised)))
  (car flag))
;=> raised

;; A thread that gives up by itself is not in a deadlock.
(parallel-execute
 (lambda () (let ((cell (list #t))) (let try ((n 0)) (if (and (test-and-set! cell) (< n 5)) (try (+ n 1)) (displayln n))))))
;=> 5

;; A test and a set that are not atomic can let both threads in, but never hang.
(possible-results (lambda () (total-with careless!)) 300)
;=> (1 2)
;!! bound of 300
