;; racket/random.

;;; An element of a finite sequence, chosen at random.
(define (random-ref sequence)
  (let ((elements (sequence->list sequence)))
    (if (null? elements) (%wrong-type 'random-ref "a sequence that is not empty" sequence))
    (list-ref elements (random (length elements)))))

;;; A list of so many random elements of a sequence. With #:replacement? #f, none is chosen twice.
(define (random-sample sequence count #:replacement? [repeat? #t])
  (let ((elements (sequence->list sequence)))
    (if repeat? (build-list count (lambda (index) (random-ref elements))) (take (shuffle elements) count))))
