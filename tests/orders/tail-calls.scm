;; heavy
;; flags: --order lazy-memo --max-stack 1M --max-heap 16M
(define (ping n) (if (= n 0) 'done (pong (- n 1))))
(define (pong n) (cond ((= n 0) 'done) (else (ping (- n 1)))))
(ping 3000000) ;=> done
(define (carry n x) (if (= n 0) x (carry (- n 1) x)))
(carry 3000000 (+ 1 2)) ;=> 3
(let loop ((n 3000000)) (if (= n 0) 'done (let ((m (- n 1))) (loop m)))) ;=> done
(define (choose test yes no) (if test yes no))
(define (through n) (choose (= n 0) 'done (through (- n 1))))
(through 3000000) ;=> done
