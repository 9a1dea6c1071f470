(import (srfi 2))
(define (half-of key)
  (and-let* ((entry (assq key '((a . 4) (b . 3)))) (n (cdr entry)) ((even? n)) n) (define half (/ n 2)) half))
(map half-of '(a b c)) ;=> (2 #f #f)
(list (and-let* ()) (and-let* () 1 2) (and-let* ((x 1))) (let ((x 2)) (and-let* (x))) (and-let* (((+ 1 2)))))
;=> (#t 2 1 2 3)
(and-let* ((x 1 2)) x) ;!! a clause of and-let*
