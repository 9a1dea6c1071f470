#lang racket
(require rackunit rackunit/text-ui)
;; What a form reports on the error port, without the rules around it.
(define-syntax-rule (report form)
  (let ([port (open-output-string)])
    (parameterize ([current-error-port port]) form)
    (display-lines (remove* '("--------------------") (string-split (get-output-string port) "\n")))))
(report (check-equal? (list 1) 2 "lengths"))
;=> FAILURE
;=> name:       check-equal?
;=> location:   rackunit.scm:8:8
;=> message:    "lengths"
;=> actual:     '(1)
;=> expected:   2
(define-simple-check (check-odd n) (odd? n))
(report (test-case "stops at a failure" (with-check-info (['try 1]) (check-odd 2)) (display "never")))
;=> stops at a failure
;=> FAILURE
;=> try:        1
;=> name:       check-odd
;=> location:   rackunit.scm:16:68
;=> params:     '(2)
(report (check-true (error "no value")))
;=> ERROR
;=> name:       check-true
;=> location:   rackunit.scm:23:8
;=>
;=> no value
(for-each check-= '(1 2) '(1.01 2.01) '(0.1 0.1))
(check-within (list 1 (vector 2.)) (list 1.01 (vector 2)) 0.1)
(check-exn #rx"no \\w*" (lambda () (error "no w")))
(check-match '(1 2) (list a b) (< a b))
(define-binary-check (check-before string<? actual expected))
(define inner (test-suite "inner" (check-before "a" "b")))
(run-tests (test-suite "outer" #:before (lambda () (displayln "set up"))
             (define n 3)
             inner
             (test-suite "nested" (test-case "two checks, one test" (check-odd n) (check-not-exn void)))))
;=> set up
;=> 2 success(es) 0 failure(s) 0 error(s) 2 test(s) run
;=> 0
(run-tests (test-suite "wrong" (check-false 1) (test-begin (car '()))) 'quiet) ;=> 2
