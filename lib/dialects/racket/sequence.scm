;; racket/sequence.

;;; The sequence with no elements.
(define empty-sequence empty-stream)

;;; A list of the elements of a finite sequence.
(define (sequence->list sequence) (racket:stream->list (%walk 'sequence->list sequence)))

;;; The number of elements in a finite sequence.
(define (sequence-length sequence) (racket:stream-length (%walk 'sequence-length sequence)))

;;; The element of a sequence at an index.
(define (sequence-ref sequence index) (racket:stream-ref (%walk 'sequence-ref sequence) index))

;;; A sequence without a count of its first elements.
(define (sequence-tail sequence count) (%sequence (racket:stream-tail (%walk 'sequence-tail sequence) count)))

;;; The same as in-sequences.
(define sequence-append in-sequences)

(define (%spreading procedure) (lambda (element) (%spread procedure element)))

;;; A sequence of what a procedure gives for each element of another.
(define (sequence-map transform sequence)
  (%sequence (racket:stream-map (%spreading transform) (%walk 'sequence-map sequence))))

;;; A sequence of the elements of another that satisfy a predicate.
(define (sequence-filter keep? sequence)
  (%sequence (racket:stream-filter (%spreading keep?) (%walk 'sequence-filter sequence))))

;;; A sequence with a separator between the elements of another.
(define (sequence-add-between sequence separator)
  (%sequence (stream-add-between (%walk 'sequence-add-between sequence) separator)))

;;; Like andmap, for a sequence.
(define (sequence-andmap test sequence) (stream-andmap (%spreading test) (%walk 'sequence-andmap sequence)))

;;; Like ormap, for a sequence.
(define (sequence-ormap test sequence) (stream-ormap (%spreading test) (%walk 'sequence-ormap sequence)))

;;; Calls a procedure on each element of a sequence.
(define (sequence-for-each visit sequence)
  (racket:stream-for-each (%spreading visit) (%walk 'sequence-for-each sequence)))

;;; Calls (combine result element) on each element of a sequence.
(define (sequence-fold combine initial sequence)
  (stream-fold (lambda (result element) (apply combine result (%spread list element)))
               initial
               (%walk 'sequence-fold sequence)))

;;; The number of elements of a sequence that satisfy a predicate.
(define (sequence-count test sequence) (stream-count (%spreading test) (%walk 'sequence-count sequence)))

;;; The elements of a sequence in lists of a size. The last may be shorter.
(define (in-slice size sequence)
  (if (not (exact-positive-integer? size)) (%wrong-type 'in-slice "a positive exact integer" size))
  (%sequence (let gather ((stream (%walk 'in-slice sequence)) (left size) (taken '()))
               (if (= left 0)
                   (stream-cons (reverse taken) (gather stream size '()))
                   (%lazy-case 'in-slice stream (if (null? taken) '() (list (reverse taken)))
                     ((first rest) (gather rest (- left 1) (cons (force first) taken))))))))
