;; Internal definitions go in the frame of the call, and their calls extend that frame.
(define (log2 n)
  (define (enough? k)
    (>= (expt 2 k) n))
  (define (next k)
    (+ k 1))
  (define (search k)
    (if (enough? k)
        k
        (search (next k))))
  (search 0))
(log2 8) ;=> 3
