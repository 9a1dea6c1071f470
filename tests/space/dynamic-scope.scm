;; heavy
;; flags: --max-heap 4M --dialect cs61a
;; A tail call of a mu keeps only the variables that are not hidden.
(define down (mu (n) (if (= n 0) base (down (- n 1)))))
(let ((base 'bottom)) (down 200000)) ;=> bottom
