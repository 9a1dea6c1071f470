;; flags: --seed 1
(import (tarry iter))
(define touched 0)
(define-generator (numbers) (let loop ((i 0)) (set! touched i) (yield i) (loop (+ i 1))))
(define-generator (passed-on inner) (yield-from inner) (yield 'never))

;; The outcomes of two threads that each ask a source for twenty items.
(define (outcomes . sources)
  (let ((seen '()))
    (define (consumer source)
      (lambda ()
        (do ((k 0 (+ k 1))) ((= k 20))
          (let ((item (guard (e ((error? e) 'busy)) (next source 'ended))))
            (without-interrupts (lambda () (set! seen (lset-adjoin eq? seen (if (number? item) 'item item)))))))))
    (apply parallel-execute (map consumer sources))
    (sort seen symbol<?)))

;; A generator that another thread is running is busy, and has not ended.
(let ((shared (numbers))) (outcomes shared shared)) ;=> (busy item)
(let ((shared (passed-on (numbers)))) (outcomes shared shared)) ;=> (busy item)

;; One whose thread was cut short has.
(define waiting #f)
(define-generator (stuck) (set! waiting #t) (let spin () (spin)))
(define cut (stuck))
(guard (e (#t e))
  (parallel-execute (lambda () (next cut)) (lambda () (let wait () (if waiting (raise 'stop) (wait)))))) ;=> stop
(next cut 'ended) ;=> ended
