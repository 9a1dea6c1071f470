;; Two procedures with the same code, each with a frame of its own for its state.
(define (make-tank level)
  (lambda (litres)
    (if (> litres level)
        'too-little
        (begin (set! level (- level litres))
               level))))
(define left (make-tank 80))
(left 30) ;=> 50
(define right (make-tank 80))
