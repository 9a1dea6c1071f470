;; For (import (chicken random)).

;;; A random exact integer from zero up to but not including the limit.
(define (pseudo-random-integer limit) (random (guarantee exact-positive-integer? limit 'pseudo-random-integer)))

;;; A random float from zero up to but not including one.
(define (pseudo-random-real) (random 1.0))
