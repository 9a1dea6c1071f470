;; A power series as the stream of its exact coefficients.

;; The antiderivative with a given constant term. The series is a lazy parameter, so a function can
;; be defined by the differential equation that it solves.
(define (antiderivative constant (series lazy-memo))
  (cons-stream constant (stream-map / series (integers-starting-from 1))))

;; Each coefficient of a product is a convolution of the coefficients up to it.
(define (product f g)
  (stream-map (lambda (count) (apply + (map * (stream-head f count) (reverse (stream-head g count)))))
              (integers-starting-from 1)))

(define zero (cons-stream 0 zero))
(define one (cons-stream 1 zero))

(define exponential (antiderivative 1 exponential))
(define sine (antiderivative 0 cosine))
(define cosine (antiderivative 1 (scale-stream sine -1)))
(define tangent (antiderivative 0 (add-streams one (product tangent tangent))))

(ss exponential 6) ;=> (1 1 1/2 1/6 1/24 1/120 ...)
(ss tangent 8) ;=> (0 1 0 1/3 0 2/15 0 17/315 ...)
(ss (add-streams (product sine sine) (product cosine cosine))) ;=> (1 0 0 0 0 0 0 0 0 0 ...)

;; A binary tree is empty or is a node with two trees, so their counts satisfy T = 1 + x T^2.
(define trees (cons-stream 1 (product trees trees)))

(ss trees) ;=> (1 1 2 5 14 42 132 429 1430 4862 ...)
