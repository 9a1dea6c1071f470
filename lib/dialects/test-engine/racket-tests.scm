;; test-engine/racket-tests: the checks of the teaching languages. Each waits until test is called, so
;; it may stand above the definitions that it uses.

;; The checks that have not run, the latest first, then how many have run and how many failed.
(define %agenda (vector '() 0 0))

(define (%agenda-add! index count) (vector-set! %agenda index (+ (vector-ref %agenda index) count)))

;; (%later use complaint) keeps a check. The complaint is #f if all is well, and otherwise a text.
(define-syntax %later
  (er-macro-transformer
   (lambda (form rename compare)
     (let ((place (%syntax-place form)))
       `(,(rename '%keep!) (,(rename 'quote) ,(cadr form))
                           ,(if place (sprintf "in ~a, line ~a" (car place) (cadr place)) "")
                           (,(rename 'lambda) () ,(caddr form)))))))

(define (%keep! . check) (vector-set! %agenda 0 (cons check (vector-ref %agenda 0))))

(define (%complaint fine? template . parts) (and (not fine?) (apply racket:format template parts)))

(define (%close? one other margin)
  (cond ((and (number? one) (number? other)) (<= (magnitude (- one other)) margin))
        ((and (pair? one) (pair? other))
         (and (%close? (car one) (car other) margin) (%close? (cdr one) (cdr other) margin)))
        ((and (vector? one) (vector? other)) (%close? (vector->list one) (vector->list other) margin))
        ((and (racket:struct? one) (racket:struct? other))
         (%close? (racket:struct->vector one) (racket:struct->vector other) margin))
        (else (equal? one other))))

;;; (check-expect expression expected) checks that the two values are equal?.
(define-syntax check-expect
  (syntax-rules ()
    ((_ expression expected)
     (%later expression
             (let ((actual expression) (wanted expected))
               (%complaint (equal? actual wanted)
                           "Actual value ~v differs from ~v, the expected value." actual wanted))))))

;;; (check-within expression expected margin) is like check-expect, but numbers may differ by the margin.
(define-syntax check-within
  (syntax-rules ()
    ((_ expression expected allowed)
     (%later expression
             (let ((actual expression) (wanted expected) (margin allowed))
               (%complaint (%close? actual wanted margin)
                           "Actual value ~v is not within ~v of expected value ~v." actual margin wanted))))))

;;; (check-satisfied expression predicate) checks that the predicate accepts the value.
(define-syntax check-satisfied
  (syntax-rules ()
    ((_ expression predicate)
     (%later expression
             (let ((actual expression))
               (%complaint (predicate actual) "Actual value ~v does not satisfy ~s." actual 'predicate))))))

;;; (check-member-of expression choice ...) checks that the value is equal? to one of the choices.
(define-syntax check-member-of
  (syntax-rules ()
    ((_ expression choice ...)
     (%later expression
             (let ((actual expression) (choices (list choice ...)))
               (%complaint (member actual choices) "Actual value ~v is not among ~v." actual choices))))))

;;; (check-range expression low high) checks that a number is from one bound to another.
(define-syntax check-range
  (syntax-rules ()
    ((_ expression from to)
     (%later expression
             (let ((actual expression) (low from) (high to))
               (%complaint (<= low actual high) "Actual value ~v is not between ~v and ~v." actual low high))))))

;;; (check-error expression [message]) checks that there is an error, with that message if one is given.
(define-syntax check-error
  (syntax-rules ()
    ((_ expression) (check-error expression #f))
    ((_ expression message) (%later expression (%error-complaint (lambda () expression) message)))))

(define (%error-complaint thunk wanted)
  (guard (problem ((racket:exn:fail? problem)
                   (let ((message (racket:exn-message problem)))
                     (%complaint (or (not wanted) (equal? message wanted))
                                 "The error ~s differs from ~s, the expected one." message wanted))))
    (%complaint #f "An error was expected, but the value was ~v." (thunk))))

;; The lines that report a failure, or #f.
(define (%run-kept expression place thunk)
  (let ((complaint (guard (problem ((racket:exn:fail? problem)
                                    (string-append "There was an error: " (racket:exn-message problem))))
                     (thunk))))
    (if complaint (%check-failed! expression 'failure complaint 'place place) (%check-passed!))
    (and complaint (sprintf "        ~a\n~a\n" complaint place))))

;;; Runs the checks that have not run, and prints how all have fared.
(define (test)
  (let ((checks (reverse (vector-ref %agenda 0))))
    (vector-set! %agenda 0 '())
    (let ((reports (filter-map (lambda (check) (apply %run-kept check)) checks)))
      (%agenda-add! 1 (length checks))
      (%agenda-add! 2 (length reports))
      (let ((count (vector-ref %agenda 1)) (failed (vector-ref %agenda 2)))
        (cond ((> failed 0)
               (printf "Ran ~a test~a.\n~a failed.\nCheck failures:\n" count (if (= count 1) "" "s") failed)
               (for-each display reports))
              ((= count 1) (printf "The test passed!\n"))
              ((= count 2) (printf "Both tests passed!\n"))
              ((> count 2) (printf "All ~a tests passed!\n" count)))))))
