;; heavy
;; flags: --max-stack 64K
(define (through step) (let next ((n 100000)) (if (= n 0) 'done (step (lambda () (next (- n 1)))))))
(through (lambda (go) (cond (#f 1) (else (and #t (or #f (when #t (go)))))))) ;=> done
(through (lambda (go) (case 1 ((1) (go))))) ;=> done
(through (lambda (go) (cond (go => (lambda (go) (go)))))) ;=> done
(through (lambda (go) (apply go '()))) ;=> done
(through (lambda (go) (call/cc (lambda (k) (go))))) ;=> done
(through (lambda (go) (call-with-values values go))) ;=> done
(through (lambda (go) (let-values (((a b) (values 1 2))) (go)))) ;=> done
(through (lambda (go) (do ((i 0 (+ i 1))) ((= i 2) (go))))) ;=> done
