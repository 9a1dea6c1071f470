;; heavy
;; flags: --max-heap 16M
(import (srfi 41) (srfi 45))
(define far 1000000)
(define (rare? n) (= 0 (remainder n far)))
(stream-ref (stream-filter rare? (stream-from 0)) 1) ;=> 1000000
(define held (stream-drop far (stream-map - (stream-from 0))))
(stream-car held) ;=> -1000000
(stream-ref (stream-of n (n in (stream-from 0)) (rare? n)) 1) ;=> 1000000
(stream-length (stream-concat (stream-map (lambda (n) (stream)) (stream-range 0 far)))) ;=> 0
(stream-fold + 0 (stream-take far (stream-append (stream 0) (stream-from 1)))) ;=> 499999500000
(define (count-down n) (lazy (if (= n 0) (eager 'zero) (count-down (- n 1)))))
(define promise (count-down far))
(force promise) ;=> zero
