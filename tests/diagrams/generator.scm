;; A generator that waits at its second yield, and an iterator part of the way along a list.
(import (tarry iter))
(define-generator (countdown n)
  (when (> n 0)
    (yield n)
    (yield (* n 10))
    (yield-from (countdown (- n 1)))))
(define rocket (countdown 3))
(next rocket) ;=> 3
(next rocket) ;=> 30
(define letters '(a b c d))
(define place (iter letters))
(next place) ;=> a
