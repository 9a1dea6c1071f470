;; Promises.
(define-library (scheme lazy)
  (import (tarry core))
  (export delay delay-force force make-promise promise?))
