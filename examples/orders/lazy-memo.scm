#!lazy-memo
;; An operand is evaluated the first time its value is needed.
(include "program.scm")
(run)
;=> computing side
;=> 9
