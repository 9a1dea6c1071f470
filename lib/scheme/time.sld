;; Clocks.
(define-library (scheme time)
  (import (tarry core))
  (export current-jiffy current-second jiffies-per-second))
