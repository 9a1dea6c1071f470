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
      (if (and stated (not (eqv? stated actual))) ((own runner 'bad-count) runner actual stated))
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
        ((own runner 'test-end) runner)
        (if #f #f)))))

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
                         (lambda () (set-own! runner 'chosen outside)))))))
