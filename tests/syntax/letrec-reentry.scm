;; Coming back into one value gives every variable its first value again.
(define (count-resets)
  (let ((back #f) (rounds 0))
    (letrec ((total (+ 0 0)) (get (lambda () total)) (last (call/cc (lambda (k) (set! back k) 0))))
      (set! total (+ total 10))
      (set! rounds (+ rounds 1))
      (if (< rounds 3) (back rounds) (list (get) last)))))
(count-resets) ;=> (10 2)
(letrec ((f (lambda () 1)) (x (f))) x) ;=> 1
