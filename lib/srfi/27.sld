;; Sources of random numbers. The default source is the one behind `random`, so `--seed` sets it.
(define-library (srfi 27)
  (export random-integer random-real default-random-source
          make-random-source random-source? random-source-state-ref random-source-state-set!
          random-source-randomize! random-source-pseudo-randomize!
          random-source-make-integers random-source-make-reals)
  (import (tarry core))
  (begin
    (define state-bytes 8)

    (define (initial-state) (make-bytevector state-bytes 0))

    (define (state-of source who)
      (if (random-source? source)
          (%record-ref source 'random-source 0 who)
          (%wrong-type who "a random source" source)))

    (define (draw-integer state limit)
      (if (and (exact-integer? limit) (positive? limit))
          (%random-below limit state)
          (%wrong-type 'random-integer "a positive exact integer" limit)))

    (define (draw-real state)
      (let ((real (%random-below 1.0 state)))
        (if (zero? real) (draw-real state) real)))

    ;;; The source that `random`, `random-integer` and `random-real` draw from.
    (define default-random-source (%record 'random-source #f))

    ;;; A random exact integer from zero up to but not including the limit.
    (define (random-integer limit) (draw-integer #f limit))

    ;;; A random float between zero and one, and equal to neither.
    (define (random-real) (draw-real #f))

    ;;; A new source. Every new source starts in the same state.
    (define (make-random-source) (%record 'random-source (initial-state)))

    ;;; Whether the value is a random source.
    (define (random-source? value) (%record-is? value 'random-source))

    ;;; A copy of the state of the source, which can be written and read back.
    (define (random-source-state-ref source)
      (let ((copy (initial-state)))
        (%random-copy! copy (state-of source 'random-source-state-ref))
        copy))

    ;;; Puts the source in a state that `random-source-state-ref` gave.
    (define (random-source-state-set! source state)
      (if (and (bytevector? state) (= (bytevector-length state) state-bytes))
          (%random-copy! (state-of source 'random-source-state-set!) state)
          (%wrong-type 'random-source-state-set! "the state of a random source" state)))

    ;;; Puts the source in a state that differs from run to run.
    (define (random-source-randomize! source)
      (%random-scramble! (state-of source 'random-source-randomize!)))

    ;;; Puts the source in a state that depends only on the two indexes.
    (define (random-source-pseudo-randomize! source i j)
      (let ((who 'random-source-pseudo-randomize!) (state (initial-state)))
        (define (stir! index)
          (if (exact-nonnegative-integer? index)
              (%random-stir! state index)
              (%wrong-type who "an exact integer that is not negative" index)))
        (stir! i)
        (stir! j)
        (%random-copy! (state-of source who) state)))

    ;;; A procedure like `random-integer` that draws from the source.
    (define (random-source-make-integers source)
      (let ((state (state-of source 'random-source-make-integers)))
        (lambda (limit) (draw-integer state limit))))

    ;;; A procedure like `random-real` that draws from the source. Given a unit between zero and
    ;;; one, its results are as exact as the unit and are spaced no further apart.
    (define random-source-make-reals
      (case-lambda
        ((source)
         (let ((state (state-of source 'random-source-make-reals)))
           (lambda () (draw-real state))))
        ((source unit)
         (unless (and (real? unit) (< 0 unit 1))
           (%wrong-type 'random-source-make-reals "a number between 0 and 1" unit))
         (let ((state (state-of source 'random-source-make-reals))
               (steps (ceiling (/ (exact unit)))))
           (lambda ()
             (let retry ()
               (let* ((fraction (/ (%random-below steps state) steps))
                      (real (if (exact? unit) fraction (inexact fraction))))
                 (if (< 0 real 1) real (retry)))))))))))
