;; Test cases and suites. A case runs where it stands, and a suite waits for run-tests.

;;; (test-case name body ...) is one test, which ends at the first check that fails.
(define-syntax test-case (syntax-rules () ((_ name body ...) (%run-case name (lambda () (void) body ...)))))

;;; Like test-case, without a name.
(define-syntax test-begin (syntax-rules () ((_ body ...) (test-case #f body ...))))

;;; (test-suite name test ...) holds checks, cases and other suites. #:before and #:after, each with a
;;; thunk, may follow the name.
(define-syntax test-suite
  (er-macro-transformer
   (lambda (form rename compare)
     (define (member-code test)
       (if (and (pair? test) (identifier? (car test)) (eq? (%identifier-meaning (car test)) 'keyword))
           test
           (racket:%code rename (%run-member ,test))))
     (if (not (racket:%list-of-at-least? 2 form))
         (racket:%malformed form (car form) "(test-suite \"name\" test ...)"))
     (let next ((tests (cddr form)) (before (rename 'void)) (after (rename 'void)))
       (case (and (racket:%list-of-at-least? 2 tests) (car tests))
         ((#:before) (next (cddr tests) (cadr tests) after))
         ((#:after) (next (cddr tests) before (cadr tests)))
         (else (racket:%code rename (%suite ,(cadr form)
                                            (lambda () ,@(map member-code tests) (void)) ,before ,after))))))))

;; A suite that is made while another runs belongs to that one.
(define (%suite name tests before after)
  (if (not (string? name)) (%wrong-type 'test-suite "a string as the name" name))
  (let ((suite (%record 'test-suite name (lambda () (dynamic-wind before tests after)))))
    (if (and (%counts) (not (%within))) (%run-member suite) suite)))

(define (%run-member test)
  (if (test-suite? test)
      (parameterize ((%names (cons (%record-ref test 'test-suite 0 'run-tests) (%names))))
        ((%record-ref test 'test-suite 1 'run-tests)))))

;;; Whether the value is a suite.
(define (test-suite? value) (%record-is? value 'test-suite))

;;; A suite of the suites in a list.
(define (make-test-suite name tests #:before [before void] #:after [after void])
  (%suite name (lambda () (for-each %run-member tests)) before after))

;;; (define-test-suite name test ...) defines a suite that is called by its own name.
(define-syntax define-test-suite
  (syntax-rules () ((_ name test ...) (define name (test-suite (symbol->string 'name) test ...)))))

;;; Like define-test-suite, and provides the name.
(define-syntax define/provide-test-suite
  (syntax-rules () ((_ name test ...) (begin (define-test-suite name test ...) (racket:provide name)))))

;;; (around first body ... last) evaluates the last expression even if the body fails.
(define-syntax around
  (syntax-rules ()
    ((_ first body ... last) (dynamic-wind (lambda () first) (lambda () body ...) (lambda () last)))))

;;; Like around, with no last expression.
(define-syntax before (syntax-rules () ((_ first body ...) (around first body ... (void)))))

;;; Like around, with no first expression.
(define-syntax after (syntax-rules () ((_ body ... last) (around (void) body ... last))))

;;; (test-equal? name actual expected) is a test case with one check-equal?.
(define-syntax test-equal? (syntax-rules () ((_ name part ...) (test-case name (check-equal? part ...)))))

;;; (test-eqv? name actual expected) is a test case with one check-eqv?.
(define-syntax test-eqv? (syntax-rules () ((_ name part ...) (test-case name (check-eqv? part ...)))))

;;; (test-eq? name actual expected) is a test case with one check-eq?.
(define-syntax test-eq? (syntax-rules () ((_ name part ...) (test-case name (check-eq? part ...)))))

;;; (test-true name value) is a test case with one check-true.
(define-syntax test-true (syntax-rules () ((_ name part ...) (test-case name (check-true part ...)))))

;;; (test-false name value) is a test case with one check-false.
(define-syntax test-false (syntax-rules () ((_ name part ...) (test-case name (check-false part ...)))))

;;; (test-not-false name value) is a test case with one check-not-false.
(define-syntax test-not-false (syntax-rules () ((_ name part ...) (test-case name (check-not-false part ...)))))

;;; (test-pred name predicate value) is a test case with one check-pred.
(define-syntax test-pred (syntax-rules () ((_ name part ...) (test-case name (check-pred part ...)))))

;;; (test-check name compare one other) is a test case with one check.
(define-syntax test-check (syntax-rules () ((_ name part ...) (test-case name (check part ...)))))

;;; (test-= name one other tolerance) is a test case with one check-=.
(define-syntax test-= (syntax-rules () ((_ name part ...) (test-case name (check-= part ...)))))

;;; (test-exn name wanted thunk) is a test case with one check-exn.
(define-syntax test-exn (syntax-rules () ((_ name part ...) (test-case name (check-exn part ...)))))

;;; (test-not-exn name thunk) is a test case with one check-not-exn.
(define-syntax test-not-exn (syntax-rules () ((_ name part ...) (test-case name (check-not-exn part ...)))))
