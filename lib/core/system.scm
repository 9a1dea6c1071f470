;; Ending the program.

;;; Runs the outstanding dynamic-wind thunks and ends the program. The status is the integer that is
;;; given, 1 for #f, and otherwise 0.
(define exit
  (case-lambda
    (() (exit 0))
    ((value)
     (let ((status (%exit-status value)))
       (%unwind-all)
       (emergency-exit status)))))
