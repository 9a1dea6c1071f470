;; racket/hash.

(define (%merged-value who table entry combine combine/key)
  (let ((old (%hash-value who table (car entry))))
    (cond ((eq? old %absent) (cdr entry))
          (combine/key (combine/key (car entry) old (cdr entry)))
          (combine (combine old (cdr entry)))
          (else (%error who "two tables have this key, and there is no #:combine:" (car entry))))))

;;; An immutable hash table with the entries of all. #:combine joins the values of a key that repeats.
(define (hash-union table #:combine [combine #f] #:combine/key [combine/key #f] . others)
  (fold (lambda (entry table) (hash-set table (car entry) (%merged-value 'hash-union table entry combine combine/key)))
        table
        (append-map hash->list others)))

;;; Like hash-union, but adds to a mutable hash table.
(define (hash-union! table #:combine [combine #f] #:combine/key [combine/key #f] . others)
  (for-each (lambda (entry) (hash-set! table (car entry) (%merged-value 'hash-union! table entry combine combine/key)))
            (append-map hash->list others)))
