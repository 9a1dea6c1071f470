;; Printing data.
(define-library (scheme write)
  (import (tarry core))
  (export display write write-shared write-simple))
