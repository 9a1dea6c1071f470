;; racket/dict: one set of procedures for hash tables, association lists and vectors.

;;; Whether the value is a hash table, an association list or a vector.
(define (dict? value) (or (hash? value) (vector? value) (and (list? value) (every pair? value))))

;;; A list of pairs of the keys and values of a dictionary.
(define (dict->list dict)
  (cond ((hash? dict) (hash->list dict))
        ((vector? dict) (map cons (iota (vector-length dict)) (vector->list dict)))
        ((dict? dict) dict)
        (else (%wrong-type 'dict->list "a dictionary" dict))))

;;; Like hash-ref, for a dictionary.
(define (dict-ref dict key [failure %absent])
  (cond ((hash? dict) (%hash-value-or 'dict-ref dict key failure))
        ((assoc key (dict->list dict)) => cdr)
        (else (%hash-value-or 'dict-ref (hasheq) key failure))))

;;; Whether a dictionary has a key.
(define (dict-has-key? dict key) (not (eq? (dict-ref dict key (lambda () %absent)) %absent)))

;;; Gives a key a value in a mutable hash table or a vector.
(define (dict-set! dict key value) ((if (vector? dict) vector-set! hash-set!) dict key value))

;;; Like hash-set, for an association list too.
(define (dict-set dict key value)
  (cond ((not (list? dict)) (hash-set dict key value))
        ((list-index (lambda (entry) (equal? (car entry) key)) dict)
         => (lambda (index) (list-set dict index (cons key value))))
        (else (append dict (list (cons key value))))))

;;; Like hash-remove, for an association list too.
(define (dict-remove dict key) (if (list? dict) (alist-delete key dict) (hash-remove dict key)))

;;; The same as hash-remove!.
(define dict-remove! hash-remove!)

;;; The same as hash-ref!.
(define dict-ref! hash-ref!)

;;; Like hash-update, for a dictionary.
(define (dict-update dict key change [failure %absent]) (dict-set dict key (change (dict-ref dict key failure))))

;;; Like hash-update!, for a dictionary.
(define (dict-update! dict key change [failure %absent]) (dict-set! dict key (change (dict-ref dict key failure))))

;;; A list of the keys of a dictionary.
(define (dict-keys dict) (map car (dict->list dict)))

;;; A list of the values of a dictionary.
(define (dict-values dict) (map cdr (dict->list dict)))

;;; The number of keys in a dictionary.
(define (dict-count dict) (length (dict->list dict)))

;;; Whether a dictionary has no keys.
(define (dict-empty? dict) (null? (dict->list dict)))

;;; A list of what a procedure gives for each key and its value.
(define (dict-map dict procedure) (map (lambda (entry) (procedure (car entry) (cdr entry))) (dict->list dict)))

;;; Calls a procedure on each key and its value.
(define (dict-for-each dict procedure) (dict-map dict procedure) (void))

;;; The keys and values of a dictionary, two at a time.
(define (in-dict dict) (%sequence (dict-map dict values)))
