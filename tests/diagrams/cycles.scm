;; A list that leads back to its start, a pair that holds itself, and a queue's two pointers.
(define ring (list 'a 'b 'c))
(set-cdr! (cddr ring) ring)
(define knot (list 1))
(set-car! knot knot)
(define queue (let ((front (list 1 2 3))) (cons front (last-pair front))))
ring ;=> #0=(a b c . #0#)
