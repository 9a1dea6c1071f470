;; Reading data.
(define-library (scheme read)
  (import (tarry core))
  (export read))
