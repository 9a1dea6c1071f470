;; heavy
;; flags: --max-heap 4M
(define (block n)
  (let ((big (make-vector 100000 n))) (cons-stream n (block (+ 1 (vector-ref big 0))))))
(define kept (block 0))
(stream-ref kept 200) ;=> 200

(define (countdown n) (if (= n 0) (make-promise 'done) (delay-force (countdown (- n 1)))))
(define held (countdown 1000000))
(force held) ;=> done

(define (spin n)
  (letrec ((ones (cons-stream n ones)))
    (if (= (stream-car (stream-cdr ones)) 1000000) n (spin (+ n 1)))))
(spin 0) ;=> 1000000
