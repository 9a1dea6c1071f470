;; The primes, in two ways.

;; By trial division. The stream is used to make itself: a candidate needs only the primes up to
;; its square root, and those are already there.
(define primes (cons-stream 2 (stream-filter no-smaller-factor? (integers-starting-from 3))))

(define (no-smaller-factor? n)
  (let try ((factors primes))
    (let ((p (stream-car factors)))
      (or (> (square p) n)
          (and (not (divisible? n p)) (try (stream-cdr factors)))))))

(ss primes) ;=> (2 3 5 7 11 13 17 19 23 29 ...)
(stream-ref primes 199) ;=> 1223

;; By crossing out, with no division: each prime files itself under its next multiple.
(import (tarry iter))

(define-generator (sieved)
  (define crossed (make-equal-hash-table))
  (define (file! prime multiple)
    (if (hash-table-ref/default crossed multiple #f)
        (file! prime (+ multiple prime))
        (hash-table-set! crossed multiple prime)))
  (for (n (integers-starting-from 2))
    (let ((factor (hash-table-ref/default crossed n #f)))
      (cond (factor (hash-table-delete! crossed n) (file! factor (+ n factor)))
            (else (yield n) (file! n (square n)))))))

(stream-ref (iter->stream (sieved)) 199) ;=> 1223

;; Twin primes: each prime beside the next.
(ss (stream-filter (lambda (pair) (= (- (cadr pair) (car pair)) 2))
                   (stream-map list primes (stream-cdr primes)))
    4)
;=> ((3 5) (5 7) (11 13) (17 19) ...)
