;; Running a program under every schedule.
;;
;; The plain schedule lets a thread go on until it waits or has had a number of turns, and then
;; goes round to the next, so it is fair and ends whenever the program can. Any other schedule is a
;; list of departures from it, (decision . alternative) each, the latest first. They are tried in
;; order of the number of departures, so if the bound cuts the search short, what is left out needs
;; the most interruptions at just the wrong moment.

(define %plain-turns-in-a-row 32)

;; The threads that are ready, going round from an index.
(define (%ready-threads scheduler start)
  (let ((ready '()))
    (%scheduler-find scheduler start
                     (lambda (thread) (if (%thread-ready? thread) (set! ready (cons thread ready))) #f))
    (reverse ready)))

;; A policy that follows a schedule, and calls (found! schedule) on each that departs once more, later.
(define (%following-policy schedule found!)
  (let ((pending (reverse schedule)) (decision 0) (latest #f) (streak 0))
    (define (decide count)
      (set! decision (+ decision 1))
      (cond ((null? pending)
             (do ((alternative 1 (+ alternative 1)))
                 ((or (= alternative count) (not (found! (cons (cons decision alternative) schedule)))) 0)))
            ((= (caar pending) decision)
             (let ((alternative (cdar pending)))
               (set! pending (cdr pending))
               (remainder alternative count)))
            (else 0)))
    (lambda (scheduler index)
      (let* ((ready (%ready-threads scheduler (if (< streak %plain-turns-in-a-row) index (+ index 1))))
             (next (cond ((null? ready) #f)
                         ((null? (cdr ready)) (car ready))
                         (else (list-ref ready (decide (length ready)))))))
        (set! streak (if (eq? next latest) (+ streak 1) 0))
        (set! latest next)
        next))))

(define (%result-under policy thunk)
  (call/cc (lambda (return) (%with-scheduler policy (lambda (report) (return 'deadlock)) (lambda (root) (thunk))))))

(define (%explore thunk bound)
  (let ((seen (make-equal-hash-table)) (results '()) (later '()) (room (- bound 1)) (complete? #t))
    (define (found! schedule)
      (if (> room 0)
          (begin (set! room (- room 1)) (set! later (cons schedule later)))
          (set! complete? #f))
      complete?)
    (define (try schedule)
      (let ((result (%result-under (%following-policy schedule found!) thunk)))
        (unless (hash-table-exists? seen result)
          (hash-table-set! seen result #t)
          (set! results (cons result results)))))
    (let round ((schedules '(())))
      (set! later '())
      (for-each try schedules)
      (if (pair? later) (round (reverse later))))
    (values (reverse results) complete?)))

;;; The distinct values that a thunk can give, over the ways in which its threads can take turns:
;;; real numbers in order, then the others. The symbol deadlock stands for a run that ends in one.
;;; The thunk is called once for each schedule, so it must set up its own state. At most 10,000
;;; schedules or the given bound are tried, with a warning if there are more.
(define possible-results
  (case-lambda
    ((thunk) (possible-results thunk 10000))
    ((thunk bound)
     (%check-procedure 'possible-results thunk)
     (if (not (and (exact-integer? bound) (positive? bound)))
         (%wrong-type 'possible-results "a positive exact integer" bound))
     (if (and (%current-thread) (%thread-group (%current-thread)))
         (%error 'possible-results "cannot be called from a thread"))
     ;; Not let-values, whose tail call would take this procedure's name out of backtraces.
     (let* ((outcome (call-with-values (lambda () (%explore thunk bound)) cons))
            (results (car outcome))
            (complete? (cdr outcome)))
       (unless complete?
         (write-string (string-append "warning: possible-results stopped at its bound of " (number->string bound)
                                      " schedules, so there may be other results\n")
                       (current-error-port)))
       (append (sort (filter real? results) <) (remove real? results))))))
