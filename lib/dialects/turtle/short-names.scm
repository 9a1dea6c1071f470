;; The other names that the commands go by.

;;; The same as forward.
(define fd forward)

;;; The same as backward.
(define back backward)

;;; The same as backward.
(define bk backward)

;;; The same as left.
(define lt left)

;;; The same as right.
(define rt right)

;;; The same as setheading.
(define seth setheading)

;;; The same as setposition.
(define setpos setposition)

;;; The same as setposition.
(define goto setposition)

;;; The same as penup.
(define pu penup)

;;; The same as pendown.
(define pd pendown)

;;; The same as showturtle.
(define st showturtle)

;;; The same as hideturtle.
(define ht hideturtle)
