;; The partial sums of 4 - 4/3 + 4/5 - ... creep towards pi. Euler's transform of them hurries.
(import (tarry plot))

(define (sums-from total odd sign)
  (let ((total (+ total (/ (* 4.0 sign) odd))))
    (cons-stream total (sums-from total (+ odd 2) (- sign)))))

(define sums (sums-from 0 1 1))

;; Each element is where three terms in a row would end up, if their differences shrank evenly.
(define (euler-transform s)
  (stream-map (lambda (a b c) (- c (/ (square (- c b)) (- (- c b) (- b a)))))
              s (stream-cdr s) (stream-cdr (stream-cdr s))))

(plot "partial sums" sums
      "Euler transform" (euler-transform sums)
      'count 16 'title "Two ways to pi")

(define (errors s) (stream-map (lambda (x) (abs (- x (* 4 (atan 1))))) s))

(plot "partial sums" (errors sums)
      "Euler transform" (errors (euler-transform sums))
      'scale 'log 'title "Distance from pi")
