;; heavy
;; flags: --max-stack 256K
(define (count-down n) (if (= n 0) 'done (count-down (- n 1))))
(trace count-down)
(parameterize ((current-output-port (open-output-string))) (count-down 20000)) ;=> done
