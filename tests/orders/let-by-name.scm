;; flags: --order normal
(define count 0)
(define (tick!) (set! count (+ count 1)) count)
(let ((x (tick!))) (list x x)) ;=> (1 2)
(let* ((x (tick!)) (y x) (unused (error "not needed"))) (list y y)) ;=> (3 4)
(let loop ((n 0) (x (tick!))) (if (= n 2) (list x x) (loop (+ n 1) x))) ;=> (5 6)
(do ((i 0 (+ i 1)) (unused (error "not needed") unused)) ((= i 3) i)) ;=> 3
(letrec ((x (tick!))) (list x x)) ;=> (7 7)
(let ((x (tick!))) (set! x 0) (list x count)) ;=> (0 7)
