;; A conditional written as a procedure, which only a lazy order allows.
(define (choose test yes no) (if test yes no))
(define (tak x y z)
  (choose (< y x) (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y)) z))
(display (tak 27 18 9))
