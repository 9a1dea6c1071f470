(filter prime? (iota 34 -3)) ;=> (2 3 5 7 11 13 17 19 23 29)
(map (lambda (power) (prime? (- (expt 2 power) 1))) '(23 31 59 61 67 127)) ;=> (#f #t #f #t #f #t)
;; Composites that the first few witnesses do not expose.
(map prime? '(3215031751 3825123056546413051 3317044064679887385961981)) ;=> (#f #f #f)
(list (prime? 7.0) (prime? (* 4099 4099)) (divisible? 91 7) (divisible? 91 2)) ;=> (#t #f #t #f)
