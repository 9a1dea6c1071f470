;; Four calls, each with a frame under the global one.
(define (cube x)
  (* x x x))
(define (sum-of-cubes x y)
  (+ (cube x) (cube y)))
(define (g a)
  (sum-of-cubes (- a 1) (+ a 1)))
(g 3) ;=> 72
