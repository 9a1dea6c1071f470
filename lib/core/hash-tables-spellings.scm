;; Hash tables under the names of Gauche and Guile, and the rest of MIT Scheme's.

;;; The same as make-strong-eqv-hash-table: Tarry keeps the keys for as long as the table lives.
(define make-key-weak-eqv-hash-table make-strong-eqv-hash-table)

;;; The same as make-key-weak-eqv-hash-table.
(define make-key-weak-eq-hash-table make-strong-eqv-hash-table)

;;; The same as make-key-weak-eqv-hash-table.
(define make-weak-eqv-hash-table make-strong-eqv-hash-table)

;;; The same as make-key-weak-eqv-hash-table.
(define make-weak-eq-hash-table make-strong-eqv-hash-table)

;;; The same as make-strong-eqv-hash-table.
(define make-symbol-hash-table make-strong-eqv-hash-table)

;;; The value under a key. If there is none, a thunk's value is stored there first.
(define (hash-table-intern! table key compute)
  (hash-table-ref table key (lambda () (let ((value (compute))) (hash-table-set! table key value) value))))

;;; Whether a table has no keys.
(define (hash-table-empty? table) (= (hash-table-size table) 0))

;;; Removes the entries whose key and value satisfy a predicate.
(define (hash-table-prune! unwanted? table)
  (for-each (lambda (entry) (if (unwanted? (car entry) (cdr entry)) (hash-table-delete! table (car entry))))
            (hash-table->alist table)))

;;; Calls if-found on the value under a key, or calls the thunk if-not-found.
(define (hash-table/lookup table key if-found if-not-found)
  (if (hash-table-exists? table key) (if-found (hash-table-ref table key)) (if-not-found)))

;;; The same as hash-table-walk.
(define hash-table/for-each hash-table-walk)

;;; The same as hash-table-set!.
(define hash-table-put! hash-table-set!)

;;; The value under a key, or the default. With neither, it is an error.
(define (hash-table-get table key #!optional default)
  (if (default-object? default) (hash-table-ref table key) (hash-table-ref/default table key default)))

;;; The same as hash-table-set!.
(define hash-set! hash-table-set!)

;;; The value under a key, or else the default or #f.
(define (hash-ref table key #!optional default)
  (hash-table-ref/default table key (and (not (default-object? default)) default)))

;;; The same as hash-table-delete!.
(define hash-remove! hash-table-delete!)

;;; The same as hash.
(define equal-hash hash)

;;; The same as hash-by-identity.
(define eqv-hash hash-by-identity)

;;; The same as hash-by-identity.
(define eq-hash hash-by-identity)

;;; The same as hash-by-identity.
(define symbol-hash hash-by-identity)
