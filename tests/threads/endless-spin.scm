;; heavy
(define cell (list #t))
(parallel-execute (lambda () (let spin () (if (test-and-set! cell) (spin)))))
;!! deadlock: thread 1 waits for a cell that test-and-set! always finds set
