;; A procedure in the global frame, and the frame of one call to it.
(define (double n)
  (+ n n))
(double 21) ;=> 42
