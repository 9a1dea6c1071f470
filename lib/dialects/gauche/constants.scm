;; For (use math.const).

;;; The ratio of a circle's circumference to its diameter.
(define pi (acos -1))

;;; Half of pi.
(define pi/2 (/ pi 2))

;;; A quarter of pi.
(define pi/4 (/ pi 4))

;;; The radians in a degree.
(define pi/180 (/ pi 180))

;;; The reciprocal of pi.
(define 1/pi (/ pi))

;;; The degrees in a radian.
(define 180/pi (/ 180 pi))

;;; The base of the natural logarithm.
(define e (exp 1))
