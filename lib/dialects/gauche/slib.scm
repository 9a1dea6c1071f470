;; For (use slib).

;;; Asks for a part of SLIB. Tarry always has trace, format, pretty-print, random and sort.
(define (require feature)
  (if (memq feature '(trace format pretty-print random sort))
      #t
      (%error 'require "Tarry does not have this part of SLIB:" feature)))
