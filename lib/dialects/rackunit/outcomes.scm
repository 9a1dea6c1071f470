;; What becomes of a check or a test case.
;;
;; A check that fails raises a failure. Whichever check or test case is outermost catches it, or any
;; error, prints it as rackunit does, and counts it once. Every outermost check goes to the tally that
;; tarry test reads.
;;
;; All that a check mentions is expanded before the first one runs, so this code asks little of the
;; racket layer: format alone would be felt at the start of every test file.

;; The (label . value) of what is known about the running check, the outermost first.
(define %infos (make-parameter '()))

;; Where a check stands: alone (#f), in a case, or in another check.
(define %within (make-parameter #f))

;; The names of the enclosing suites and of the test case, the innermost first.
(define %names (make-parameter '()))

;; While run-tests is running, a vector of its successes, failures and errors.
(define %counts (make-parameter #f))

(define %failure-type
  (racket:%struct-descriptor 'exn:test:check
                             '(message continuation-marks stack) (racket:%exn-type 'exn:fail) 'opaque #f))

;;; Whether the value is what a failed check raises.
(define (exn:test:check? value) (%record-is? value %failure-type))

;;; The same as exn:test:check?.
(define exn:test? exn:test:check?)

;;; Makes the check that is running fail, with a message if one is given.
(define (fail-check [message ""])
  (raise (%record %failure-type message (racket:current-continuation-marks) (%infos))))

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
  (filter (lambda (info)
            (and (eq? info (assq (car info) infos)) (not (and (eq? (car info) 'params) (assq 'actual infos)))))
          infos))

(define (%print-problem heading infos message)
  (define port (current-error-port))
  (define (say . parts) (for-each (lambda (part) (display part port)) parts))
  (define (label info) (string-append (symbol->string (car info)) ":"))
  (define width (+ 2 (apply max 10 (map (lambda (info) (string-length (label info))) infos))))
  (define rule "--------------------\n")
  (flush-output-port)
  (say rule)
  (let outward ((names (%names)) (after "\n"))
    (when (pair? names)
      (outward (cdr names) " > ")
      (say (car names) after)))
  (say heading "\n")
  (for-each (lambda (info)
              (say (string-pad-right (label info) width))
              ((case (car info) ((name location) display) ((params actual expected) %print) (else write))
               (cdr info) port)
              (say "\n"))
            infos)
  (if (not (string-null? message)) (say "\n" message "\n"))
  (say rule))

(define (%count! index)
  (if (%counts) (vector-set! (%counts) index (+ (vector-ref (%counts) index) 1))))

(define (%report raised infos)
  (let* ((failed? (exn:test:check? raised))
         (infos (%shown-infos (if failed? (%record-ref raised %failure-type 2 'check) infos)))
         (message (if (racket:exn? raised)
                      (racket:exn-message raised)
                      (string-append (racket:%printed raised) " was raised"))))
    (define (text label) (cond ((assq label infos) => cdr) (else #f)))
    (%print-problem (if failed? "FAILURE" "ERROR") infos message)
    (%count! (if failed? 1 2))
    (apply %check-failed!
           (string-append (racket:%text-of display (or (text 'name) (if (pair? (%names)) (car (%names)) "test")))
                          (if (text 'location) (string-append " at " (text 'location)) ""))
           (let details ((infos infos))
             (cond ((null? infos) (if (string-null? message) '() (list (if failed? 'message 'error) message)))
                   ((memq (caar infos) '(name location)) (details (cdr infos)))
                   (else (cons* (caar infos) (cdar infos) (details (cdr infos)))))))))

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
