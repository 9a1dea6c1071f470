;; The simple runner, which prints each surprise and a summary to the current output port.

(define (say . parts)
  (for-each display parts)
  (newline))

;;; What the simple runner does before a test: nothing.
(define (test-on-test-begin-simple runner) (if #f #f))

;;; What the simple runner does after a test: it describes an unexpected failure or pass.
(define (test-on-test-end-simple runner)
  (define (detail property label)
    (let ((entry (assq property (test-result-alist runner))))
      (when entry
        (display label)
        (if (error-object? (cdr entry)) (display (condition/report-string (cdr entry))) (write (cdr entry)))
        (newline))))
  (let ((kind (test-result-kind runner)) (name (test-runner-test-name runner)))
    (when (memq kind '(fail xpass))
      (display (if (eq? kind 'fail) "FAIL " "XPASS "))
      (if (equal? name "") (write (test-result-ref runner 'source-form)) (display name))
      (newline)
      (detail 'expected-value "  expected: ")
      (detail 'actual-value "  actual:   ")
      (detail 'actual-error "  raised:   "))))

;;; What the simple runner does when a group begins: it announces the outermost one.
(define (test-on-group-begin-simple runner name count)
  (if (null? (test-runner-group-stack runner)) (say "%%%% Starting test " name)))

;;; What the simple runner does when a group ends: nothing.
(define (test-on-group-end-simple runner) (if #f #f))

;;; What the simple runner does when a group has another number of tests than stated: it says so.
(define (test-on-bad-count-simple runner actual stated)
  (say "FAIL the group " (car (test-runner-group-stack runner)) " ran " actual " tests, not " stated))

;;; What the simple runner does when a group ends under another name: it raises an error.
(define (test-on-bad-end-name-simple runner begin-name end-name)
  (%error 'test-end "the name differs from that of test-begin:" end-name begin-name))

;;; What the simple runner does when the outermost group ends: it prints the counts that are not zero.
(define (test-on-final-simple runner)
  (for-each (lambda (kind label) (if (> (own runner kind) 0) (say "# of " label (own runner kind))))
            result-kinds
            '("expected passes      " "unexpected failures  " "unexpected successes "
              "expected failures    " "skipped tests        ")))

;;; A runner that prints each surprise, and a summary at the end.
(define (test-runner-simple)
  (let ((runner (test-runner-null)))
    (test-runner-on-test-begin! runner test-on-test-begin-simple)
    (test-runner-on-test-end! runner test-on-test-end-simple)
    (test-runner-on-group-begin! runner test-on-group-begin-simple)
    (test-runner-on-group-end! runner test-on-group-end-simple)
    (test-runner-on-bad-count! runner test-on-bad-count-simple)
    (test-runner-on-bad-end-name! runner test-on-bad-end-name-simple)
    (test-runner-on-final! runner test-on-final-simple)
    runner))

;;; The procedure that makes runners, at first test-runner-simple. Given another, uses that from now on.
(define test-runner-factory (make-setting test-runner-simple))

;;; A new runner from the current factory.
(define (test-runner-create) ((test-runner-factory)))
