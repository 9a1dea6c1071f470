;; flags: --order lazy-memo
(define count 0)
(define (tick!) (set! count (+ count 1)) count)
(let ((x (tick!))) (list x x)) ;=> (1 1)
(let* ((x (tick!)) (y x) (unused (error "not needed"))) (list y x)) ;=> (2 2)
(let ((a (tick!)) (b (tick!))) (list b a)) ;=> (3 4)
(let loop ((n 0) (x (tick!))) (if (= n 2) count (loop (+ n 1) (+ x (tick!))))) ;=> 4
(let ((x 1)) (let ((y x)) (set! x 2) y)) ;=> 2
