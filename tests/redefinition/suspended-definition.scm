;; flags: --order lazy-memo
;; Code that has read a variable as a plain value copes when it later holds a suspension.
(define (same x) x)
(define amount 1)
(define (doubled) (* 2 amount))
(doubled) ;=> 2
(define amount (same (+ 2 3)))
(doubled) ;=> 10
