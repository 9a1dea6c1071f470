;; Running data as code.
(define-library (scheme eval)
  (import (tarry core))
  (export environment eval))
