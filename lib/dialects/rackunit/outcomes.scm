;; What becomes of a check or a test case.
;;
;; A check that fails raises a failure. Whichever check or test case is outermost catches it, or any
;; error, prints it as rackunit does, and counts it once. Every outermost check goes to the tally that
;; tarry test reads.

;; The (label . value) of what is known about the running check, the outermost first.
(define %infos (make-parameter '()))

;; Where a check stands: alone (#f), in a case, or in another check.
(define %within (make-parameter #f))

;; The names of the enclosing suites and of the test case, the innermost first.
(define %names (make-parameter '()))

;; While run-tests is running, a vector of its successes, failures and errors.
(define %counts (make-parameter #f))

(define %failure-type
  (racket:%struct-descriptor 'exn:test:check '(message continuation-marks stack) (racket:%exn-type 'exn:fail) 'opaque #f))

;;; Whether the value is what a failed check raises.
(define (exn:test:check? value) (%record-is? value %failure-type))

;;; The same as exn:test:check?.
(define exn:test? exn:test:check?)

;;; Makes the check that is running fail, with a message if one is given.
(define (fail-check [message ""]) (raise (%record %failure-type message (racket:current-continuation-marks) (%infos))))

;;; A label and a value, to be shown if a check fails.
(define (make-check-info label value) (cons label value))

;;; Calls a thunk. If a check in it fails, the list of infos is shown too.
(define (with-check-info* infos thunk) (parameterize ((%infos (append (%infos) infos))) (thunk)))

;;; (with-check-info ((label value) ...) body ...) shows the values too if a check in the body fails.
(define-syntax with-check-info
  (syntax-rules ()
    ((_ ((label value) ...) body ...) (with-check-info* (list (cons label value) ...) (lambda () body ...)))))

;; Of several infos with one label, the outermost is shown; params give way to actual and expected.
(define (%shown-infos infos)
  (let ((infos (racket:remove-duplicates infos #:key car)))
    (if (assq 'actual infos) (alist-delete 'params infos) infos)))

(define (%print-problem heading infos message)
  (let ((rule "--------------------\n")
        (width (+ 3 (apply max 9 (map (lambda (info) (string-length (racket:~a (car info)))) infos)))))
    (flush-output-port)
    (racket:eprintf rule)
    (if (pair? (%names)) (racket:eprintf "~a\n" (racket:string-join (reverse (%names)) " > ")))
    (racket:eprintf "~a\n" heading)
    (for-each (lambda (info)
                (racket:eprintf (case (car info) ((name location) "~a~a\n") ((params actual expected) "~a~v\n") (else "~a~s\n"))
                                (racket:~a (car info) ":" #:min-width width)
                                (cdr info)))
              infos)
    (if (not (string-null? message)) (racket:eprintf "\n~a\n" message))
    (racket:eprintf rule)))

(define (%count! index)
  (if (%counts) (vector-set! (%counts) index (+ (vector-ref (%counts) index) 1))))

(define (%report raised infos)
  (let* ((failed? (exn:test:check? raised))
         (infos (%shown-infos (if failed? (%record-ref raised %failure-type 2 'check) infos)))
         (message (if (racket:exn? raised) (racket:exn-message raised) (racket:format "~e was raised" raised))))
    (define (text label) (cond ((assq label infos) => cdr) (else #f)))
    (%print-problem (if failed? "FAILURE" "ERROR") infos message)
    (%count! (if failed? 1 2))
    (apply %check-failed!
           (racket:~a (or (text 'name) (and (pair? (%names)) (car (%names))) "test")
                      (if (text 'location) (string-append " at " (text 'location)) ""))
           (append (append-map (lambda (info) (if (memq (car info) '(name location)) '() (list (car info) (cdr info)))) infos)
                   (if (string-null? message) '() (list (if failed? 'message 'error) message))))))

;; Runs a check or a case as one test. What is known of the check is read where the error happens.
(define (%as-test name thunk)
  (parameterize ((%names (cond (name (cons name (%names))) ((%counts) (cons "Unnamed test" (%names))) (else (%names)))))
    ((call/cc
      (lambda (leave)
        (with-exception-handler (lambda (raised) (let ((infos (%infos))) (leave (lambda () (%report raised infos)))))
                                (lambda () (let ((result (thunk))) (%count! 0) (lambda () result)))))))))

(define (%run-case name thunk)
  (if (and name (not (string? name))) (%wrong-type 'test-case "a string as the name" name))
  (%as-test name (lambda () (parameterize ((%within 'case)) (thunk)))))

;; The thunk evaluates the arguments and calls the check.
(define (%run-check name location thunk)
  (define outer (%within))
  (define (run)
    (parameterize ((%within 'check))
      (with-check-info* (cons (cons 'name name) (if location (list (cons 'location location)) '())) thunk))
    (if (not (eq? outer 'check)) (%check-passed!)))
  (if outer (run) (%as-test #f run))
  (void))
