;; Functions whose results are seldom exact.
(define-library (scheme inexact)
  (import (tarry core))
  (export acos asin atan cos exp finite? infinite? log nan? sin sqrt tan))
