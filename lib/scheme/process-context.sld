;; The command line, environment variables and exit.
(define-library (scheme process-context)
  (import (tarry core))
  (export command-line emergency-exit exit get-environment-variable get-environment-variables))
