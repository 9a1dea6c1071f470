(import (srfi 64))
(define (events run)
  (let ((runner (test-runner-null)))
    (define (note! event) (test-runner-aux-value! runner (cons event (test-runner-aux-value runner))))
    (test-runner-aux-value! runner '())
    (test-runner-on-test-end! runner
      (lambda (r) (note! (append (test-runner-group-path r) (list (test-runner-test-name r) (test-result-kind r))))))
    (test-runner-on-bad-count! runner (lambda (r actual stated) (note! (list actual stated))))
    (test-with-runner runner (run))
    (reverse (test-runner-aux-value runner))))
(define (three) (test-assert "a" #t) (test-assert "b" #f) (test-assert "c" #t))

(events (lambda () (test-begin "g" 3) (test-group "h" (test-skip (test-match-nth 2)) (three)) (test-assert "d" #t) (test-end)))
;=> (("g" "h" "a" pass) ("g" "h" "b" skip) ("g" "h" "c" pass) ("g" "d" pass) (2 3))
(events (lambda () (test-apply "a" (test-match-all "b" 2) three)))
;=> (("a" pass) ("b" fail) ("c" skip))
(test-runner-pass-count 5) ;!! test-runner-pass-count expects a test runner
