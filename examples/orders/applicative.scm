;; Every operand is evaluated once, before the call.
(include "program.scm")
(run)
;=> computing side
;=> computing default
;=> 9
