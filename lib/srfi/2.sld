;; and-let*: an and whose values can be named.
(define-library (srfi 2)
  (export and-let*)
  (import (tarry core)))
