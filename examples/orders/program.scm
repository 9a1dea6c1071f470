;; One program that behaves differently in each evaluation order. The other files in this folder
;; include it under each of the three.

(define (announce name value)
  (display "computing ")
  (displayln name)
  value)

(define (area-or-default known? side default)
  (if known? (* side side) default))

(define (run)
  (area-or-default #t (announce 'side 3) (announce 'default 0)))
