;; MIT Scheme's further procedures on vectors.

;;; The element of a vector at the index 0.
(define (vector-first elements) (vector-ref elements 0))

;;; The element of a vector at the index 1.
(define (vector-second elements) (vector-ref elements 1))

;;; The element of a vector at the index 2.
(define (vector-third elements) (vector-ref elements 2))

;;; The last element of a vector.
(define (vector-last elements) (vector-ref elements (- (vector-length elements) 1)))

;;; A list of the elements of a vector from the start up to the end.
(define (subvector->list elements start end) (vector->list elements start end))

;;; Stores a value in a vector from the start up to the end.
(define (subvector-fill! elements start end value) (vector-fill! elements value start end))

;;; Copies the elements of a vector from the start up to the end into another, from an index on.
(define (subvector-move-left! from start end to index) (vector-copy! to index from start end))

;;; Like any, on the elements of vectors.
(define (vector-any wanted? elements . others) (apply any wanted? (map vector->list (cons elements others))))

;;; Like every, on the elements of vectors.
(define (vector-every wanted? elements . others) (apply every wanted? (map vector->list (cons elements others))))
