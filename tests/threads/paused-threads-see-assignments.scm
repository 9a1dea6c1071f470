;; flags: --seed 1
;; A thread that is paused in code which took `op` to be a primitive sees another thread assign it.
(define started #f)
(define cell (list 0))
(define (once-started action) (lambda () (let wait () (if started (action) (wait)))))
(define (race watch change)
  (set! started #f)
  (let ((result #f))
    (parallel-execute (lambda () (set! result (watch 20000))) (once-started change))
    result))

(define op +)
(define (in-a-loop turns)
  (set! started #t)
  (let loop ((i 0)) (cond ((= (op 5 3) 2) 'seen) ((= i turns) 'missed) (else (loop (+ i 1))))))
(in-a-loop 1) ;=> missed
(race in-a-loop (lambda () (set! op -))) ;=> seen

;; Paused before a store, a global and a local that is assigned; and redefined by eval.
(define first-of car)
(define (between-accesses turns)
  (set! started #t)
  (let ((count 0))
    (let loop ()
      (set-car! cell count)
      (set! count (+ count 1))
      (cond ((eq? (first-of '(a . b)) 'b) (and started (= (+ (car cell) 1) count) 'seen))
            ((> count turns) 'missed)
            (else (loop))))))
(between-accesses 1) ;=> missed
(race between-accesses (lambda () (eval '(define first-of cdr)))) ;=> seen

;; The store itself is what changes.
(define store! set-car!)
(define (storing turns)
  (let ((pair (cons #f #f)))
    (set! started #t)
    (do ((i 0 (+ i 1))) ((or (cdr pair) (= i turns)) (if (cdr pair) 'seen 'missed))
      (store! pair #t))))
(storing 1) ;=> missed
(race storing (lambda () (set! store! set-cdr!))) ;=> seen
