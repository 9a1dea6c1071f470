;; Sierpinski's triangle, drawn by the turtle: a triangle is three triangles of half the size.
(import (tarry turtle))

(define (sierpinski side depth)
  (do ((corner 0 (+ corner 1))) ((= corner 3))
    (if (> depth 0) (sierpinski (/ side 2) (- depth 1)))
    (forward side)
    (left 120)))

(hideturtle)
(color "royalblue")
(right 90)
(sierpinski 512 4)
