;; Frames that began before any procedure was lazy still suspend operands for one.
(define (run)
  (let ((ignore (eval '(lambda ((x lazy)) 'ignored) user-initial-environment)))
    (list (ignore (error "evaluated")) (ignore (car '())))))
(run) ;=> (ignored ignored)

;; A primitive can be redefined as a lazy procedure.
(define (pair-up) (cons 1 (error "evaluated")))
(guard (e (#t 'strict)) (pair-up)) ;=> strict
(define (cons a (b lazy)) a)
(pair-up) ;=> 1
