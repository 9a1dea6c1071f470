;; rnrs/mutable-pairs-6. In Racket these change a pair that mcons made.

;;; Replaces the first part of a pair, or of a mutable pair.
(define rnrs:set-car! racket:set-mcar!)

;;; Replaces the second part of a pair, or of a mutable pair.
(define rnrs:set-cdr! racket:set-mcdr!)
