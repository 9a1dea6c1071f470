;; For (use gauche.test). Each test also goes to the tally that tarry test reads.

;; The descriptions of the tests that have failed, latest first.
(define %failures (make-cell '()))

;;; Announces a group of tests, and forgets earlier failures.
(define (test-start name)
  (set-cell-contents! %failures '())
  (print "Testing " name " ..."))

;;; Prints a heading.
(define (test-section name) (print "<" name ">" (make-string (max 0 (- 77 (string-length name))) #\-)))

;;; Prints whether the tests have passed, and gives the number that failed. Options are ignored.
(define-syntax test-end (syntax-rules () [(_ option ...) (%test-summary)]))

(define (%test-summary)
  (let ([failures (reverse (cell-contents %failures))])
    (print (if (null? failures) "passed." "failed."))
    (for-each print failures)
    (length failures)))

;;; (test-error) is the expected value of a test that should raise an error. Its operands are ignored.
(define-syntax test-error (syntax-rules () [(_ detail ...) *test-error*]))

;;; The same as (test-error).
(define *test-error* (%record 'error))

;;; Compares what a thunk gives with an expected value, by equal? or another procedure, and prints the outcome.
(define (test name expected thunk [same? equal?])
  (printf "test ~a, expects ~s ==> " name expected)
  (let* ([raised? #f]
         [actual (guard (problem [#t (set! raised? #t) problem]) (thunk))])
    (cond [(if (eq? expected *test-error*) raised? (and (not raised?) (same? expected actual)))
           (%check-passed!)
           (print "ok")]
          [else
           (%check-failed! name 'expected expected (if raised? 'raised 'actual) actual)
           (set-cell-contents! %failures (cons (sprintf "test ~a: expects ~s => got ~s" name expected actual)
                                               (cell-contents %failures)))
           (printf "ERROR: GOT ~s~%" actual)])))

;;; (test* name expected expression [same?]) is like test, with an expression in place of the thunk.
(define-syntax test*
  (syntax-rules () [(_ name expected expression same? ...) (test name expected (lambda () expression) same? ...)]))
