;; rackunit/text-ui.

;;; Runs a suite, prints a summary unless 'quiet follows, and gives the number of tests that went wrong.
(define (run-tests suite [verbosity 'normal])
  (if (not (test-suite? suite)) (%wrong-type 'run-tests "a test suite" suite))
  (let ((counts (vector 0 0 0)) (quiet? (eq? verbosity 'quiet)))
    (parameterize ((%counts counts) (%within #f) (%names '())
                   (current-error-port (if quiet? (open-output-string) (current-error-port))))
      (%run-member suite))
    (let*-values (((successes failures errors) (racket:vector->values counts)) ((wrong) (+ failures errors)))
      (if (not quiet?)
          (racket:fprintf (if (= wrong 0) (current-output-port) (current-error-port))
                          "~a success(es) ~a failure(s) ~a error(s) ~a test(s) run\n"
                          successes failures errors (+ successes wrong)))
      wrong)))
