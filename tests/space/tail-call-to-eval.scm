;; heavy
;; flags: --max-stack 64K --no-native
(define (by-eval n) (if (= n 0) 'done (eval `(by-eval ,(- n 1)) user-initial-environment)))
(by-eval 10000) ;=> done
