;; Axes. Their ends and ticks are exact, so a label is never 0.30000000000000004, and no number is too
;; large or too small to plot.

;; An axis is a procedure from a value to its place, from 0 to 1, and a list of ticks (place . text).
(define (axis-place axis value) ((car axis) value))

(define (axis-ticks axis) (cdr axis))

;; The axis for one coordinate of all the points. That for y runs from a tick to a tick, and that
;; for x does if one is near.
(define (axis-for coordinate all log?)
  (let* ((numbers (map coordinate (append-map (lambda (series) (filter pair? (series-points series))) all)))
         (low (as-written (reduce (lambda (one other) (if (< one other) one other)) #f numbers)))
         (high (as-written (reduce (lambda (one other) (if (> one other) one other)) #f numbers))))
    (if log?
        (logarithmic-axis low high)
        (linear-axis low high (every integer? numbers) (eq? coordinate cdr)))))

;; The exact number that a float is written as. So 0.1 is on the tick for a tenth, not just past it.
(define (as-written number)
  (if (exact? number) number (string->number (string-append "#e" (number->string number)))))

(define (logarithm number)
  (if (exact? number)
      (/ (- (log (numerator number)) (log (denominator number))) (log 10))
      (/ (log number) (log 10))))

;; The greatest power of ten that is not above a positive exact number.
(define (magnitude-of number)
  (let ((guess (exact (round (logarithm number)))))
    (if (> (expt 10 guess) number) (- guess 1) guess)))

;; The least of 1, 2 or 5 times a power of ten that divides a span into at most seven parts.
(define (step-for span)
  (let ((unit (expt 10 (magnitude-of (/ span 7)))))
    (* unit (find (lambda (factor) (<= span (* 7 factor unit))) '(1 2 5 10)))))

(define (multiples step low high)
  (let ((first (ceiling (/ low step))))
    (iota (+ (- (floor (/ high step)) first) 1) (* first step) step)))

(define (placer low high)
  (let ((start (inexact low)) (span (inexact (- high low))))
    (if (and (< 1e-300 span 1e300) (< (abs start) (* span 1e9)))
        (lambda (value) (/ (- (inexact value) start) span))
        (lambda (value) (inexact (/ (- (as-written value) low) (- high low)))))))

(define (linear-axis low high whole? rounds?)
  (if (= low high)
      (let ((room (if (zero? low) 1 (expt 10 (magnitude-of (abs low))))))
        (linear-axis (- low room) (+ high room) whole? rounds?))
      (let* ((step (if whole? (max 1 (step-for (- high low))) (step-for (- high low))))
             (to-tick (lambda (end round)
                        (let ((tick (* step (round (/ end step)))))
                          (if (or rounds? (<= (abs (- tick end)) (/ step 5))) tick end))))
             (low (to-tick low floor))
             (high (to-tick high ceiling))
             (place (placer low high))
             (text (tick-writer (magnitude-of step) (magnitude-of (max (abs low) (abs high))))))
        (cons place (map (lambda (tick) (cons (place tick) (text tick))) (multiples step low high))))))

;; It runs between powers of ten. Over one or two of them, the 2 and the 5 have ticks too.
(define (logarithmic-axis low high)
  (let* ((bottom (magnitude-of low))
         (top (max (+ bottom 1) (- (magnitude-of (/ high)))))
         (step (max 1 (step-for (- top bottom))))
         (bottom (* step (floor (/ bottom step))))
         (top (* step (ceiling (/ top step))))
         (plain? (<= -4 bottom top 6)))
    (define (place value) (inexact (/ (- (logarithm value) bottom) (- top bottom))))
    (define (tick factor power)
      (cons (inexact (/ (+ (logarithm factor) (- power bottom)) (- top bottom)))
            (cond (plain? (decimal (* factor (expt 10 power)) (- power)))
                  ((zero? power) (number->string factor))
                  (else (scientific factor 0 power)))))
    (cons place
          (append-map (lambda (power)
                        (map (lambda (factor) (tick factor power))
                             (if (and (<= (- top bottom) 2) (< power top)) '(1 2 5) '(1))))
                      (multiples step bottom top)))))

;; The procedure that writes the ticks of an axis, given the magnitudes of its step and of its ends.
(define (tick-writer fine coarse)
  (lambda (tick)
    (cond ((zero? tick) "0")
          ((<= -4 coarse 6) (decimal tick (- fine)))
          (else (scientific (/ tick (expt 10 coarse)) (- coarse fine) coarse)))))

(define (scientific number places power) (string-append (decimal number places) "e" (number->string power)))

;; An exact number that has no more than this many places after the point.
(define (decimal number places)
  (if (<= places 0)
      (number->string number)
      (let* ((digits (number->string (* (abs number) (expt 10 places))))
             (digits (string-pad-left digits (max (string-length digits) (+ places 1)) #\0))
             (point (- (string-length digits) places)))
        (string-append (if (negative? number) "-" "") (substring digits 0 point) "."
                       (substring digits point (string-length digits))))))
