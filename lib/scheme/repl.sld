;; The top level of the program.
(define-library (scheme repl)
  (import (tarry core))
  (export interaction-environment))
