#!lazy
;; An operand is evaluated each time its value is needed.
(include "program.scm")
(run)
;=> computing side
;=> computing side
;=> 9
