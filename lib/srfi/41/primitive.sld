;; The eight names of SRFI 41 from which the others can be derived.
(define-library (srfi 41 primitive)
  (export stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr stream-lambda)
  (import (srfi 41)))
