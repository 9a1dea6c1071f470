(import (srfi 64))
(test-begin "arithmetic") ;=> %%%% Starting test arithmetic
(test-assert (< 1 2))
(test-eqv "sum" 3 (+ 1 2))
(test-approximate 1.41 (sqrt 2) 0.01)
(test-error (car '()))
(test-error "typed" symbol? (raise 'oops))
(test-equal '(1) (list 2))
;=> FAIL (list 2)
;=>   expected: (1)
;=>   actual:   (2)
(test-assert "raises" (error "no good:" 1))
;=> FAIL raises
;=>   raised:   no good: 1
(test-expect-fail 2)
(test-eq 'a 'b)
(test-eq "lucky" 'a 'a)
;=> XPASS lucky
;=>   expected: a
;=>   actual:   a
(test-skip "slow")
(test-group "slow" (displayln "not run"))
(test-group-with-cleanup "tidy" (define word "cleaned") (test-equal 7 (test-read-eval-string "(+ 3 4)")) (displayln word))
;=> cleaned
(test-end "other") ;!! the name differs
(test-end "arithmetic")
;=> # of expected passes      6
;=> # of unexpected failures  2
;=> # of unexpected successes 1
;=> # of expected failures    1
;=> # of skipped tests        1
(test-runner-current) ;=> #f
(test-assert #t) ;!! no test runner
