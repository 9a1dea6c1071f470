;; Test runners: what has been counted so far, and the procedures that report it.
;;
;; A runner's state is a hash table keyed by symbols, so that resetting it is a few assignments.

;;; Whether the value is a test runner.
(define (test-runner? value) (%record-is? value 'test-runner))

(define (state-of runner who)
  (if (test-runner? runner) (%record-ref runner 'test-runner 0 who) (%wrong-type who "a test runner" runner)))

(define (field runner key who) (hash-table-ref/default (state-of runner who) key #f))

(define (set-field! runner key value who) (hash-table-set! (state-of runner who) key value))

(define (own runner key) (field runner key 'test-runner))

(define (set-own! runner key value) (set-field! runner key value 'test-runner))

(define (push! runner key value) (set-own! runner key (cons value (own runner key))))

(define (count! runner key) (set-own! runner key (+ (own runner key) 1)))

(define result-kinds '(pass fail xpass xfail skip))

;;; Makes a runner forget its counts, its groups, and what it was told to skip or expect to fail.
(define (test-runner-reset runner)
  (for-each (lambda (kind) (set-field! runner kind 0 'test-runner-reset)) result-kinds)
  (for-each (lambda (key) (set-own! runner key '())) '(groups skipped failing chosen result)))

;;; A runner that counts and reports nothing.
(define (test-runner-null)
  (let ((runner (%record 'test-runner (make-strong-eqv-hash-table))))
    (test-runner-reset runner)
    (for-each (lambda (event) (set-own! runner event (lambda arguments #f)))
              '(test-begin test-end group-begin group-end bad-count bad-end-name final))
    runner))

;; A procedure that gives a value when called with no argument and changes it when called with one.
(define (make-setting value)
  (case-lambda (() value) ((new) (set! value new))))

;;; The current runner, or #f. Given a runner, makes that the current one.
(define test-runner-current (make-setting #f))

;;; The current runner. It is an error if there is none.
(define (test-runner-get)
  (or (test-runner-current) (error "there is no test runner; call test-begin first")))

;; An open group is #(name stated-count count-so-far skipped-outside failing-outside).
(define (group-name group) (vector-ref group 0))

;;; The names of the open groups, innermost first.
(define (test-runner-group-stack runner) (map group-name (field runner 'groups 'test-runner-group-stack)))

;;; The names of the open groups, outermost first.
(define (test-runner-group-path runner) (reverse (test-runner-group-stack runner)))

;;; The name of the current test or group, or "".
(define (test-runner-test-name runner) (test-result-ref runner 'test-name ""))

;;; The properties of the latest test, as an association list.
(define (test-result-alist runner) (field runner 'result 'test-result-alist))

;;; A property of the latest test, or the default, or #f.
(define (test-result-ref runner property . default)
  (cond ((assq property (field runner 'result 'test-result-ref)) => cdr)
        (else (and (pair? default) (car default)))))

;;; Removes a property of the latest test.
(define (test-result-remove runner property)
  (set-own! runner 'result (del-assq property (field runner 'result 'test-result-remove))))

;;; Sets a property of the latest test.
(define (test-result-set! runner property value)
  (set-own! runner 'result (alist-cons property value (del-assq property (field runner 'result 'test-result-set!)))))

;;; Removes every property of the latest test.
(define (test-result-clear runner) (set-field! runner 'result '() 'test-result-clear))

;;; The outcome of the latest test: pass, fail, xpass, xfail, skip, or #f if there is none yet.
(define (test-result-kind . runner)
  (test-result-ref (if (pair? runner) (car runner) (test-runner-get)) 'result-kind))

;;; Whether the latest test passed, whatever was expected.
(define (test-passed? . runner) (and (memq (apply test-result-kind runner) '(pass xpass)) #t))

;;; The value that a runner keeps for its user.
(define (test-runner-aux-value runner) (field runner 'aux 'test-runner-aux-value))

;;; Sets the value that a runner keeps for its user.
(define (test-runner-aux-value! runner value) (set-field! runner 'aux value 'test-runner-aux-value!))

;;; The number of tests that passed.
(define (test-runner-pass-count runner) (field runner 'pass 'test-runner-pass-count))

;;; The number of tests that failed.
(define (test-runner-fail-count runner) (field runner 'fail 'test-runner-fail-count))

;;; The number of tests that passed but were expected to fail.
(define (test-runner-xpass-count runner) (field runner 'xpass 'test-runner-xpass-count))

;;; The number of tests that failed as expected.
(define (test-runner-xfail-count runner) (field runner 'xfail 'test-runner-xfail-count))

;;; The number of tests that were skipped.
(define (test-runner-skip-count runner) (field runner 'skip 'test-runner-skip-count))

;;; The procedure that is called on the runner before each test.
(define (test-runner-on-test-begin runner) (field runner 'test-begin 'test-runner-on-test-begin))

;;; Sets what test-runner-on-test-begin gives.
(define (test-runner-on-test-begin! runner procedure)
  (set-field! runner 'test-begin procedure 'test-runner-on-test-begin!))

;;; The procedure that is called on the runner after each test.
(define (test-runner-on-test-end runner) (field runner 'test-end 'test-runner-on-test-end))

;;; Sets what test-runner-on-test-end gives.
(define (test-runner-on-test-end! runner procedure)
  (set-field! runner 'test-end procedure 'test-runner-on-test-end!))

;;; The procedure that is called on the runner, the name and the count when a group begins.
(define (test-runner-on-group-begin runner) (field runner 'group-begin 'test-runner-on-group-begin))

;;; Sets what test-runner-on-group-begin gives.
(define (test-runner-on-group-begin! runner procedure)
  (set-field! runner 'group-begin procedure 'test-runner-on-group-begin!))

;;; The procedure that is called on the runner when a group ends.
(define (test-runner-on-group-end runner) (field runner 'group-end 'test-runner-on-group-end))

;;; Sets what test-runner-on-group-end gives.
(define (test-runner-on-group-end! runner procedure)
  (set-field! runner 'group-end procedure 'test-runner-on-group-end!))

;;; The procedure that is called on the runner, the actual count and the stated one when they differ.
(define (test-runner-on-bad-count runner) (field runner 'bad-count 'test-runner-on-bad-count))

;;; Sets what test-runner-on-bad-count gives.
(define (test-runner-on-bad-count! runner procedure)
  (set-field! runner 'bad-count procedure 'test-runner-on-bad-count!))

;;; The procedure that is called on the runner and both names when a group ends under another name.
(define (test-runner-on-bad-end-name runner) (field runner 'bad-end-name 'test-runner-on-bad-end-name))

;;; Sets what test-runner-on-bad-end-name gives.
(define (test-runner-on-bad-end-name! runner procedure)
  (set-field! runner 'bad-end-name procedure 'test-runner-on-bad-end-name!))

;;; The procedure that is called on the runner when the outermost group ends.
(define (test-runner-on-final runner) (field runner 'final 'test-runner-on-final))

;;; Sets what test-runner-on-final gives.
(define (test-runner-on-final! runner procedure)
  (set-field! runner 'final procedure 'test-runner-on-final!))
