;; racket/vector.

;;; Whether a vector has no elements.
(define (vector-empty? vector) (= (vector-length vector) 0))

;;; Like vector-map, but the results replace the elements of the first vector.
(define (vector-map! procedure vector . others)
  (vector-copy! vector 0 (apply vector-map procedure vector others))
  vector)

;;; Like vector-set!, for indexes and values by turns.
(define (vector-set*! vector . parts)
  (for-each (lambda (entry) (vector-set! vector (car entry) (cdr entry))) (%paired 'vector-set*! parts)))

;;; A vector of the first elements of another.
(define (vector-take vector count) (vector-copy vector 0 count))

;;; A vector without a count of its first elements.
(define (vector-drop vector count) (vector-copy vector count))

;;; A vector of the last elements of another.
(define (vector-take-right vector count) (vector-copy vector (- (vector-length vector) count)))

;;; A vector without a count of its last elements.
(define (vector-drop-right vector count) (vector-copy vector 0 (- (vector-length vector) count)))

;;; The results of vector-take and vector-drop, as two values.
(define (vector-split-at vector count) (values (vector-take vector count) (vector-drop vector count)))

;;; The results of vector-drop-right and vector-take-right, as two values.
(define (vector-split-at-right vector count) (vector-split-at vector (- (vector-length vector) count)))

;;; A vector of the elements that satisfy a predicate.
(define (vector-filter keep? vector) (list->vector (filter keep? (vector->list vector))))

;;; A vector of the elements that do not satisfy a predicate.
(define (vector-filter-not drop? vector) (list->vector (filter-not drop? (vector->list vector))))

;;; The index of the first element that is equal? to a value, or #f.
(define (vector-member value vector) (index-of (vector->list vector) value))

;;; Like vector-member, with eqv?.
(define (vector-memv value vector) (index-of (vector->list vector) value eqv?))

;;; Like vector-member, with eq?.
(define (vector-memq value vector) (index-of (vector->list vector) value eq?))

;;; Like argmin, for a vector.
(define (vector-argmin measure vector) (%best 'vector-argmin < measure (vector->list vector)))

;;; Like argmax, for a vector.
(define (vector-argmax measure vector) (%best 'vector-argmax > measure (vector->list vector)))

;;; A vector of the elements of another, or of a part of it, in order.
(define (vector-sort vector less? [start 0] [end (vector-length vector)] #:key [key #f] #:cache-keys? [cache? #f])
  (list->vector (racket:sort (vector->list vector start end) less? #:key key #:cache-keys? cache?)))

;;; Puts a vector, or a part of it, in order.
(define (vector-sort! vector less? [start 0] [end (vector-length vector)] #:key [key #f] #:cache-keys? [cache? #f])
  (vector-copy! vector start (vector-sort vector less? start end #:key key #:cache-keys? cache?)))

;;; A vector of what a procedure gives for the elements at each position of vectors of one length.
(define (racket:vector-map procedure vector . others)
  (if (and (every vector? (cons vector others)) (not (apply = (map vector-length (cons vector others)))))
      (%error 'vector-map
              "all vectors must have same size, but their lengths are" (map vector-length (cons vector others))))
  (apply vector-map procedure vector others))
