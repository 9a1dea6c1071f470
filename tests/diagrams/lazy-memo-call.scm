;; One operand is evaluated once for two uses, and the other never.
(define (twice (x lazy-memo) (spare lazy))
  (+ x x))
(twice (* 6 7) (/ 1 0)) ;=> 84
