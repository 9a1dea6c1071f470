;; Running a file.
(define-library (scheme load)
  (import (tarry core))
  (export load))
