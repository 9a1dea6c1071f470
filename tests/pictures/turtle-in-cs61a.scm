;; flags: --dialect cs61a
;; The turtle needs no import here, and a program may still use its names for other things.
(begin (ht) (rt 90) (fd 3) (display (cdddr (car (picture-shapes (turtle-picture))))) (newline))
;=> (0.0 0.0 3.0 0.0)
(let () (define (left tree) (car tree)) (left '(1 2))) ;=> 1
