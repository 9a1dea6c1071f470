;; Clocks and timers under the names of other Schemes. All of them measure elapsed time.

;;; Calls a thunk, then the receiver on three counts of milliseconds: the run time, 0 for the collector's
;;; share, and the real time. It gives the thunk's value.
(define (with-timings thunk receiver)
  (let* ((start (real-time-clock)) (result (thunk)) (elapsed (- (real-time-clock) start)))
    (receiver elapsed 0 elapsed)
    result))

;;; Calls a procedure on a finisher, which calls its argument on the seconds at the start and now.
(define (measure-interval run-time? procedure)
  (let ((start (runtime)))
    (procedure (lambda (receiver) (receiver start (runtime))))))

;;; Calls a thunk, prints how many milliseconds it took, and gives its value.
(define (show-time thunk)
  (with-timings thunk
                (lambda (run collector real)
                  (fresh-line)
                  (printf ";process time: ~a (~a RUN + ~a GC); real time: ~a" run run collector real)
                  (newline))))

;;; (time expression) prints to the error port how long the expression takes, and gives its value.
(define-syntax time
  (syntax-rules ()
    ((_ expression) (%timed (lambda () expression)))
    ((_ . parts) (%error 'time "it takes one expression"))))

(define (%timed thunk)
  (let* ((start (runtime)) (result (thunk)))
    (flush-output-port)
    (fprintf (current-error-port) "; real time: ~,3f s~%" (- (runtime) start))
    result))

;;; The whole seconds since the start of 1970.
(define (current-time) (exact (floor (current-second))))

;;; The same as current-time.
(define current-seconds current-time)

;;; The same as current-time.
(define sys-time current-time)

;;; The same as real-time-clock.
(define current-milliseconds real-time-clock)

;;; The milliseconds since the start of 1970, as a float.
(define (current-inexact-milliseconds) (* (current-second) 1000))

;;; The same as real-time-clock.
(define current-process-milliseconds real-time-clock)

;;; The same as runtime.
(define system-clock runtime)

;;; Two values: the whole seconds since the start of 1970, and the microseconds since the last of them.
(define (sys-gettimeofday) (floor/ (exact (floor (* (current-second) 1e6))) 1000000))

;;; The two values of sys-gettimeofday, as a pair.
(define (gettimeofday) (call-with-values sys-gettimeofday cons))

;;; The same as current-jiffy.
(define get-internal-real-time current-jiffy)

;;; The same as current-jiffy.
(define get-internal-run-time current-jiffy)

;;; How many units of get-internal-real-time make a second.
(define internal-time-units-per-second (jiffies-per-second))

;;; The seconds in what current-time gives, with or without (use srfi-19).
(define (time->seconds moment)
  (if (real? moment) moment (/ (%record-ref moment %time-type 1 'time->seconds) 1e9)))

(define %time-type (make-record-type 'time '(type nanoseconds)))
