;; The moments and durations of SRFI 19, for (use srfi-19). Its dates are left out.

;;; The type of a moment.
(define time-utc 'time-utc)

;;; The type of the difference between two moments.
(define time-duration 'time-duration)

;;; A time of a type, from its nanoseconds and its seconds.
(define (make-time type nanoseconds seconds) (%record %time-type type (+ (* seconds 1000000000) nanoseconds)))

;;; The present moment. A type of time is ignored.
(define (current-time [type time-utc])
  (let-values ([(seconds microseconds) (sys-gettimeofday)])
    (make-time time-utc (* microseconds 1000) seconds)))

;;; Whether the value is a moment or a duration.
(define (time? value) (%record-is? value %time-type))

(define (%nanoseconds who moment) (%record-ref moment %time-type 1 who))

;;; The whole seconds in a time.
(define (time-second moment) (quotient (%nanoseconds 'time-second moment) 1000000000))

;;; The nanoseconds in a time, beyond its whole seconds.
(define (time-nanosecond moment) (remainder (%nanoseconds 'time-nanosecond moment) 1000000000))

;;; The duration from an earlier moment to a later one.
(define (time-difference later earlier)
  (make-time time-duration (- (%nanoseconds 'time-difference later) (%nanoseconds 'time-difference earlier)) 0))

;;; Whether one time is before another.
(define (time<? one other) (< (%nanoseconds 'time<? one) (%nanoseconds 'time<? other)))

;;; Whether two times are the same.
(define (time=? one other) (= (%nanoseconds 'time=? one) (%nanoseconds 'time=? other)))
