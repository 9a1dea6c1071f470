;; Machine code may take a global for a constant, until it is defined again.
(define step 1)
(define (count n total) (if (= n 0) total (count (- n 1) (+ total step))))
(count 3000 0) ;=> 3000
(define step 2)
(count 3000 0) ;=> 6000
(define step 0.5)
(count 3000 0) ;=> 1500.0
(set! step 1/3)
(count 3000 0) ;=> 1000
