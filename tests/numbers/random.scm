;; flags: --seed 7
(define (draws limit) (map (lambda (index) (random limit)) (iota 200)))
(define (covers? limit)
  (let ((numbers (draws limit)))
    (and (<= 0 (apply min numbers) (/ limit 4) (* limit 3/4) (apply max numbers))
         (< (apply max numbers) limit)
         (eq? (exact? (car numbers)) (exact? limit)))))
(map covers? (list 10 2.5 (expt 2 64) (expt 10 50))) ;=> (#t #t #t #t)
(list (random 1) (random 5e-324)) ;=> (0 0.0)
(random 0) ;!! positive
(random 1/2) ;!! positive
