;; Procedures that choose a clause by the number of their arguments.
(define-library (scheme case-lambda)
  (import (tarry core))
  (export case-lambda))
