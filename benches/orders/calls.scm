;; Plain recursion, where every operand is suspended and then needed at once.
(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(display (fib 34))
