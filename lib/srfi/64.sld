;; Test suites.
(define-library (srfi 64)
  (export test-begin test-end test-group test-group-with-cleanup test-assert test-eq test-eqv
          test-equal test-approximate test-error test-read-eval-string test-apply test-with-runner
          test-skip test-expect-fail test-match-name test-match-nth test-match-any test-match-all
          test-runner? test-runner-current test-runner-get test-runner-simple test-runner-null
          test-runner-create test-runner-factory test-runner-reset test-runner-test-name
          test-runner-group-path test-runner-group-stack test-runner-aux-value
          test-runner-aux-value! test-result-kind test-passed? test-result-ref test-result-set!
          test-result-remove test-result-clear test-result-alist test-runner-pass-count
          test-runner-fail-count test-runner-xpass-count test-runner-xfail-count
          test-runner-skip-count test-runner-on-test-begin test-runner-on-test-begin!
          test-on-test-begin-simple test-runner-on-test-end test-runner-on-test-end!
          test-on-test-end-simple test-runner-on-group-begin test-runner-on-group-begin!
          test-on-group-begin-simple test-runner-on-group-end test-runner-on-group-end!
          test-on-group-end-simple test-runner-on-bad-count test-runner-on-bad-count!
          test-on-bad-count-simple test-runner-on-bad-end-name test-runner-on-bad-end-name!
          test-on-bad-end-name-simple test-runner-on-final test-runner-on-final!
          test-on-final-simple)
  (import (tarry core))

  (begin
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
      (set-field! runner 'final procedure 'test-runner-on-final!)))

  (begin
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
    (define (test-runner-create) ((test-runner-factory))))

  (begin
    ;; Tests, groups of them, and the specifiers that pick some out.

    (define (specifier->predicate who specifier)
      (cond ((procedure? specifier) specifier)
            ((string? specifier) (test-match-name specifier))
            ((exact-integer? specifier) (test-match-nth 1 specifier))
            (else (%wrong-type who "a procedure, a name or a count" specifier))))

    ;; Every predicate is called, because some count their calls.
    (define (verdicts predicates runner) (map (lambda (matches?) (matches? runner)) predicates))

    (define (any-matches? predicates runner) (and (any identity (verdicts predicates runner)) #t))

    ;;; A specifier of the tests and groups with this name.
    (define (test-match-name name) (lambda (runner) (equal? name (test-runner-test-name runner))))

    ;;; A specifier of the nth test or group from now, counted from 1, or of count of them from there.
    (define test-match-nth
      (case-lambda
        ((n) (test-match-nth n 1))
        ((n count)
         (let ((calls 0))
           (lambda (runner)
             (set! calls (+ calls 1))
             (and (<= n calls) (< calls (+ n count))))))))

    (define (specifiers->predicates who specifiers)
      (map (lambda (specifier) (specifier->predicate who specifier)) specifiers))

    ;;; A specifier of what any of the specifiers picks.
    (define (test-match-any . specifiers)
      (let ((predicates (specifiers->predicates 'test-match-any specifiers)))
        (lambda (runner) (any-matches? predicates runner))))

    ;;; A specifier of what all of the specifiers pick.
    (define (test-match-all . specifiers)
      (let ((predicates (specifiers->predicates 'test-match-all specifiers)))
        (lambda (runner) (not (memq #f (verdicts predicates runner))))))

    ;;; Skips what a specifier picks, until the current group ends.
    (define (test-skip specifier)
      (push! (test-runner-get) 'skipped (specifier->predicate 'test-skip specifier)))

    ;;; Expects what a specifier picks to fail, until the current group ends.
    (define (test-expect-fail specifier)
      (push! (test-runner-get) 'failing (specifier->predicate 'test-expect-fail specifier)))

    (define (count-in-group! runner)
      (let ((groups (own runner 'groups)))
        (if (pair? groups) (vector-set! (car groups) 2 (+ (vector-ref (car groups) 2) 1)))))

    (define (start-result! runner name)
      (test-result-clear runner)
      (if name (test-result-set! runner 'test-name name)))

    (define (ensure-runner!)
      (unless (test-runner-current)
        (test-runner-current (test-runner-create))
        (set-own! (test-runner-current) 'temporary? #t))
      (test-runner-current))

    ;;; Opens a group of tests, with a new runner if there is none. The number of tests may be stated.
    (define test-begin
      (case-lambda
        ((name) (test-begin name #f))
        ((name count)
         (let ((runner (ensure-runner!)))
           (count-in-group! runner)
           ((own runner 'group-begin) runner name count)
           (push! runner 'groups (vector name count 0 (own runner 'skipped) (own runner 'failing)))))))

    ;;; Closes the innermost group, whose name may be given. A runner that test-begin made ends with
    ;;; its outermost group.
    (define (test-end . name)
      (let* ((runner (test-runner-get)) (groups (own runner 'groups)))
        (if (null? groups) (%error 'test-end "no group is open"))
        (let* ((group (car groups)) (stated (vector-ref group 1)) (actual (vector-ref group 2)))
          (if (and (pair? name) (not (equal? (car name) (group-name group))))
              ((own runner 'bad-end-name) runner (group-name group) (car name)))
          (when (and stated (not (eqv? stated actual)))
            (%check-failed! "the number of tests in a group"
                            'group (group-name group) 'expected stated 'actual actual)
            ((own runner 'bad-count) runner actual stated))
          ((own runner 'group-end) runner)
          (set-own! runner 'groups (cdr groups))
          (set-own! runner 'skipped (vector-ref group 3))
          (set-own! runner 'failing (vector-ref group 4))
          (when (null? (cdr groups))
            ((own runner 'final) runner)
            (if (own runner 'temporary?) (test-runner-current #f))))))

    (define (run-group name body)
      (let ((runner (ensure-runner!)))
        (start-result! runner name)
        (if (any-matches? (own runner 'skipped) runner)
            (begin (count-in-group! runner) (count! runner 'skip))
            (dynamic-wind (lambda () (test-begin name)) body (lambda () (test-end name))))))

    ;;; Runs the body as a group with a name, unless that is skipped.
    (define-syntax test-group
      (syntax-rules () ((_ name body ...) (run-group name (lambda () body ... (if #f #f))))))

    ;;; Like test-group, but the last form is evaluated however the others end.
    (define-syntax test-group-with-cleanup
      (syntax-rules ()
        ((_ name body ... cleanup)
         (test-group name
           (let ((clean-up #f))
             (dynamic-wind (lambda () #f)
                           (lambda () (with-cleanup clean-up cleanup body ...))
                           (lambda () (clean-up))))))))

    ;; The cleanup is in the scope of the body's definitions, wherever they stand.
    (define-syntax with-cleanup
      (syntax-rules ()
        ((_ variable cleanup body ...)
         (let () (define installed (set! variable (lambda () cleanup))) body ... (if #f #f)))))

    ;; (passes? runner) evaluates the test and notes what it found. If it raises, the test fails.
    (define (run-test name form passes?)
      (let ((runner (test-runner-get)))
        (start-result! runner name)
        (test-result-set! runner 'source-form form)
        (let* ((skipped? (any-matches? (own runner 'skipped) runner))
               (chosen? (not (memq #f (verdicts (own runner 'chosen) runner))))
               (failing? (any-matches? (own runner 'failing) runner))
               (runs? (and chosen? (not skipped?))))
          (if (or failing? (not runs?)) (test-result-set! runner 'result-kind (if runs? 'xfail 'skip)))
          ((own runner 'test-begin) runner)
          (let ((kind (cond ((not runs?) 'skip)
                            ((unless-raised runner (lambda () (passes? runner)) (lambda (raised) #f))
                             (if failing? 'xpass 'pass))
                            (else (if failing? 'xfail 'fail)))))
            (test-result-set! runner 'result-kind kind)
            (count! runner kind)
            (count-in-group! runner)
            (tally! runner kind (if (member name '(#f "")) form name))
            ((own runner 'test-end) runner)
            (if #f #f)))))

    ;; Whatever the runner, tarry test hears of each test that ran.
    (define (tally! runner kind subject)
      (define (detail property label)
        (let ((entry (assq property (test-result-alist runner))))
          (cond ((not entry) '())
                ((error-object? (cdr entry)) (list label (condition/report-string (cdr entry))))
                (else (list label (cdr entry))))))
      (case kind
        ((pass xfail) (%check-passed!))
        ((xpass) (%check-failed! subject 'expected 'fail 'actual 'pass))
        ((fail) (apply %check-failed! subject
                       (append (detail 'expected-value 'expected) (detail 'actual-value 'actual)
                               (detail 'actual-error 'raised))))))

    (define (unless-raised runner thunk on-raise)
      (guard (raised (#t (on-raise (note! runner 'actual-error raised)))) (thunk)))

    (define (note! runner property value)
      (test-result-set! runner property value)
      value)

    ;;; A test, which may be named, that an expression is true.
    (define-syntax test-assert
      (syntax-rules ()
        ((_ expression) (test-assert #f expression))
        ((_ name expression)
         (run-test name 'expression (lambda (runner) (note! runner 'actual-value expression))))))

    (define-syntax test-comparison
      (syntax-rules ()
        ((_ same? expected expression) (test-comparison same? #f expected expression))
        ((_ same? name expected expression)
         (run-test name 'expression
                   (lambda (runner)
                     (same? (note! runner 'expected-value expected) (note! runner 'actual-value expression)))))))

    ;;; A test, which may be named, that the expected value is eq? to that of an expression.
    (define-syntax test-eq
      (syntax-rules () ((_ first second third ...) (test-comparison eq? first second third ...))))

    ;;; Like test-eq, with eqv?.
    (define-syntax test-eqv
      (syntax-rules () ((_ first second third ...) (test-comparison eqv? first second third ...))))

    ;;; Like test-eq, with equal?.
    (define-syntax test-equal
      (syntax-rules () ((_ first second third ...) (test-comparison equal? first second third ...))))

    ;;; Like test-eq, for numbers that may differ by the last operand.
    (define-syntax test-approximate
      (syntax-rules ()
        ((_ expected expression tolerance) (test-approximate #f expected expression tolerance))
        ((_ name expected expression tolerance)
         (test-comparison (lambda (wanted actual) (<= (magnitude (- wanted actual)) tolerance))
                          name expected expression))))

    ;;; A test that an expression raises something. A type may come before it, and a name before that. A
    ;;; type that is a procedure must be true of what is raised; any other type accepts everything.
    (define-syntax test-error
      (syntax-rules ()
        ((_ expression) (test-error #f #t expression))
        ((_ type expression) (test-error #f type expression))
        ((_ name type expression)
         (run-test name 'expression
                   (lambda (runner)
                     (let ((wanted (note! runner 'expected-error type)))
                       (unless-raised runner
                                      (lambda () (note! runner 'actual-value expression) #f)
                                      (lambda (raised) (or (not (procedure? wanted)) (wanted raised))))))))))

    ;;; Reads the one form that a string holds, and evaluates it.
    (define (test-read-eval-string text)
      (let* ((port (open-input-string text)) (form (read port)))
        (if (or (eof-object? form) (not (eof-object? (read-char port))))
            (%wrong-type 'test-read-eval-string "a string of exactly one form" text))
        (eval form (interaction-environment))))

    (define (with-runner runner thunk)
      (define (exchange!)
        (let ((other (test-runner-current)))
          (test-runner-current runner)
          (set! runner other)))
      (state-of runner 'test-with-runner)
      (dynamic-wind exchange! thunk exchange!))

    ;;; Evaluates the body with a runner as the current one.
    (define-syntax test-with-runner
      (syntax-rules () ((_ runner body ...) (with-runner runner (lambda () body ... (if #f #f))))))

    ;;; Calls the thunk that is its last argument, and runs only those of its tests that one of the
    ;;; specifiers picks, if there are any. A runner may come first.
    (define (test-apply argument . others)
      (cond ((and (test-runner? argument) (pair? others))
             (with-runner argument (lambda () (apply test-apply others))))
            ((not (test-runner-current)) (apply test-apply (test-runner-create) argument others))
            (else
             (let* ((runner (test-runner-current))
                    (arguments (cons argument others))
                    (outside (own runner 'chosen))
                    (inside (if (null? others)
                                outside
                                (cons (apply test-match-any (except-last-pair arguments)) outside))))
               (%check-procedure 'test-apply (last arguments))
               (dynamic-wind (lambda () (set-own! runner 'chosen inside))
                             (last arguments)
                             (lambda () (set-own! runner 'chosen outside)))))))))
