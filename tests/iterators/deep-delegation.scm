;; heavy
;; Passing each item through every level would take billions of steps.
(import (tarry iter))
(define-generator (there-and-back n) (when (> n 0) (yield n) (yield-from (there-and-back (- n 1))) (yield n)))
(length (iter->list (there-and-back 100000))) ;=> 200000

;; The same with generators that had started before they were delegated to.
(define-generator (primed inner) (yield 'ready) (yield-from inner) (yield 'end))
(define (tower n inner) (if (= n 0) inner (let ((g (primed inner))) (next g) (tower (- n 1) g))))
(length (iter->list (tower 100000 (iota 100000)))) ;=> 200000

(define-generator (failing-below n) (if (= n 0) (raise 'bottom) (yield-from (failing-below (- n 1)))) (yield n))
(guard (e (#t e)) (guard (e (#f e)) (next (failing-below 100000)))) ;=> bottom
