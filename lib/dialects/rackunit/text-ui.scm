;; rackunit/text-ui.

;;; Runs a suite, prints a summary unless 'quiet follows, and gives the number of tests that went wrong.
(define (run-tests suite [verbosity 'normal])
  (if (not (test-suite? suite)) (%wrong-type 'run-tests "a test suite" suite))
  (let ((counts (vector 0 0 0)) (quiet? (eq? verbosity 'quiet)))
    (parameterize ((%counts counts) (%within #f) (%names '())
                   (current-error-port (if quiet? (open-output-string) (current-error-port))))
      (%run-member suite))
    (let ((wrong (+ (vector-ref counts 1) (vector-ref counts 2))))
      (if (not quiet?)
          (for-each (lambda (part) (display part (if (= wrong 0) (current-output-port) (current-error-port))))
                    (list (vector-ref counts 0) " success(es) " (vector-ref counts 1) " failure(s) "
                          (vector-ref counts 2) " error(s) " (+ (vector-ref counts 0) wrong) " test(s) run\n")))
      wrong)))
