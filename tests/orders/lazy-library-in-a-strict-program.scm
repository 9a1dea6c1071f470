(import (libraries by-need))
(define count 0)
(define (tick!) (set! count (+ count 1)) count)
(choose #t 'safe (error "not needed")) ;=> safe
(twice (tick!)) ;=> (1 1)

;; The result is forced on its way back into strict code.
(define result (choose #t (tick!) 0))
count ;=> 2
(vector suspended (+ suspended 1)) ;=> #(3 4)
(map choose '(#t #f) '(1 2) '(3 4)) ;=> (1 4)

;; The procedure that is called decides.
(call-with-failure (lambda ((x lazy)) 'unused)) ;=> unused
(call-with-failure (lambda (x) 'unused)) ;!! the operand was evaluated
