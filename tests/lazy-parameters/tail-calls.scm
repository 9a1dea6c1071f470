;; heavy
;; flags: --max-stack 1M --max-heap 16M
(define (repeat-while (test lazy) (body lazy)) (if test (begin body (repeat-while test body)) 'done))
(let ((i 0)) (repeat-while (< i 3000000) (set! i (+ i 1))) i) ;=> 3000000
(define (choose test (yes lazy) (no lazy)) (if test yes no))
(define (through n) (choose (= n 0) 'done (through (- n 1))))
(through 3000000) ;=> done
(define (far (s lazy-memo)) (stream-ref s 3000000))
(far (integers-starting-from 0)) ;=> 3000000
