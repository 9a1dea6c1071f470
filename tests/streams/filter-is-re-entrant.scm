;; A continuation that re-enters an earlier search does not disturb a later one.
(define (run)
  (let* ((again #f)
         (rounds 0)
         (keep? (lambda (n) (call/cc (lambda (k) (if (= n 1) (set! again k)) (= 0 (remainder n 4))))))
         (s (stream-filter keep? (integers-starting-from 0)))
         (second (stream-ref s 1)))
    (set! rounds (+ rounds 1))
    (case rounds
      ((1) (again #f))
      ((2) (again #t))
      (else (list second (stream-head s 4))))))
(run) ;=> (4 (0 4 8 12))

;; The predicate forces the promise that is calling it.
(define nested? #f)
(define s
  (stream-filter (lambda (n)
                   (when (and (= n 2) (not nested?)) (set! nested? #t) (stream-cdr s))
                   (= 0 (remainder n 3)))
                 (integers-starting-from 0)))
(stream-head s 4) ;=> (0 3 6 9)
