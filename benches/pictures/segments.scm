;; A painter of 100,000 segments, which is painted once. The target is a second, wherever it is shown.
(import (tarry picture))

(define (point i)
  (let ((angle (* i 0.1)) (radius (/ i 200000.0)))
    (make-vect (+ 0.5 (* radius (cos angle))) (+ 0.5 (* radius (sin angle))))))

;; The segments do not meet, so none can be joined to another.
(define spiral (segments->painter (map (lambda (i) (make-segment (point i) (point (+ i 0.9)))) (iota 100000))))

(if (null? (cdr (command-line)))
    (paint spiral)
    (save-picture spiral (cadr (command-line))))
