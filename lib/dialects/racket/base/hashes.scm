;; Racket's hash tables. A mutable one wraps a table of the default kind, and an immutable one has a
;; tree; src/syntax/container.rs gives their fields.

(define (%mutable-hash? value) (%record-is? value 'mutable-hash))

;;; Whether the value is a hash table, mutable or not.
(define (hash? value) (or (%mutable-hash? value) (%record-is? value 'immutable-hash)))

(define (%storage who table)
  (if (%mutable-hash? table)
      (%record-ref table 'mutable-hash 1 who)
      (%wrong-type who "a mutable hash table" table)))

(define (%frozen-part who table index)
  (if (%record-is? table 'immutable-hash)
      (%record-ref table 'immutable-hash index who)
      (%wrong-type who (if (hash? table) "an immutable hash table" "a hash table") table)))

(define (%hash-kind who table)
  (if (%mutable-hash? table) (%record-ref table 'mutable-hash 0 who) (%frozen-part who table 0)))

(define (%check-entries who entries)
  (if (not (and (list? entries) (every pair? entries))) (%wrong-type who "a list of pairs" entries)))

(define (%mutable-hash who kind entries)
  (%check-entries who entries)
  (let ((storage (if (eq? kind 'equal) (make-equal-hash-table) (make-strong-eqv-hash-table))))
    (for-each (lambda (entry) (hash-table-set! storage (car entry) (cdr entry))) entries)
    (%record 'mutable-hash kind storage)))

(define (%immutable-hash who kind entries)
  (%check-entries who entries)
  (fold (lambda (entry table) (hash-set table (car entry) (cdr entry)))
        (%record 'immutable-hash kind 0 '()) entries))

(define (%paired who parts)
  (cond ((null? parts) '())
        ((null? (cdr parts)) (%error who "key does not have a value:" (car parts)))
        (else (cons (cons (car parts) (cadr parts)) (%paired who (cddr parts))))))

;;; A new mutable hash table whose keys are compared with equal?. A list of pairs may fill it.
(define (make-hash [entries '()]) (%mutable-hash 'make-hash 'equal entries))

;;; Like make-hash, with eqv?.
(define (make-hasheqv [entries '()]) (%mutable-hash 'make-hasheqv 'eqv entries))

;;; Like make-hash, with eq?.
(define (make-hasheq [entries '()]) (%mutable-hash 'make-hasheq 'eq entries))

;;; The same as make-hash: the table keeps its keys.
(define make-weak-hash make-hash)

;;; The same as make-hasheq: the table keeps its keys.
(define make-weak-hasheq make-hasheq)

;;; An immutable hash table of the pairs in a list.
(define (make-immutable-hash [entries '()]) (%immutable-hash 'make-immutable-hash 'equal entries))

;;; Like make-immutable-hash, with eqv?.
(define (make-immutable-hasheqv [entries '()]) (%immutable-hash 'make-immutable-hasheqv 'eqv entries))

;;; Like make-immutable-hash, with eq?.
(define (make-immutable-hasheq [entries '()]) (%immutable-hash 'make-immutable-hasheq 'eq entries))

;;; An immutable hash table of keys and values, given by turns.
(define (racket:hash . parts) (%immutable-hash 'hash 'equal (%paired 'hash parts)))

;;; Like hash, with eqv?.
(define (hasheqv . parts) (%immutable-hash 'hasheqv 'eqv (%paired 'hasheqv parts)))

;;; Like hash, with eq?.
(define (hasheq . parts) (%immutable-hash 'hasheq 'eq (%paired 'hasheq parts)))

;;; Whether a hash table compares keys with equal?.
(define (hash-equal? table) (eq? (%hash-kind 'hash-equal? table) 'equal))

;;; Whether a hash table compares keys with eqv?.
(define (hash-eqv? table) (eq? (%hash-kind 'hash-eqv? table) 'eqv))

;;; Whether a hash table compares keys with eq?.
(define (hash-eq? table) (eq? (%hash-kind 'hash-eq? table) 'eq))

;;; Whether the value is an immutable hash table. Strings, vectors and boxes can always be changed.
(define (immutable? value) (%record-is? value 'immutable-hash))

(define %absent (list 'absent))

(define (%hash-value who table key)
  (if (%mutable-hash? table)
      (hash-table-ref/default (%record-ref table 'mutable-hash 1 who) key %absent)
      (let ((entry (%tree-entry (%frozen-part who table 0) (%frozen-part who table 2) key)))
        (if entry (cdr entry) %absent))))

(define (%hash-value-or who table key failure)
  (let ((value (%hash-value who table key)))
    (cond ((not (eq? value %absent)) value)
          ((eq? failure %absent) (%raise-contract who "no value found for key\n  key: ~e" key))
          (else (%failure-result failure)))))

;;; The value of a key. If there is none, it gives the failure, or calls it if it is a procedure.
(define (hash-ref table key [failure %absent]) (%hash-value-or 'hash-ref table key failure))

;;; Like hash-ref, but a key that is missing is added with the result.
(define (hash-ref! table key failure)
  (let ((value (hash-table-ref/default (%storage 'hash-ref! table) key %absent)))
    (if (eq? value %absent) (let ((value (%failure-result failure))) (hash-set! table key value) value) value)))

;;; Whether a hash table has a key.
(define (hash-has-key? table key) (not (eq? (%hash-value 'hash-has-key? table key) %absent)))

;;; Gives a key a value in a mutable hash table.
(define (hash-set! table key value) (hash-table-set! (%storage 'hash-set! table) key value))

;;; Like hash-set!, for keys and values by turns.
(define (hash-set*! table . parts)
  (for-each (lambda (entry) (hash-set! table (car entry) (cdr entry))) (%paired 'hash-set*! parts)))

;;; Removes a key from a mutable hash table.
(define (hash-remove! table key) (hash-table-delete! (%storage 'hash-remove! table) key) (void))

;;; Removes every key from a mutable hash table.
(define (hash-clear! table) (hash-table-clear! (%storage 'hash-clear! table)))

;;; Replaces the value of a key by what a procedure makes of it. The failure is as for hash-ref.
(define (hash-update! table key change [failure %absent])
  (hash-table-set! (%storage 'hash-update! table) key (change (%hash-value-or 'hash-update! table key failure))))

;;; An immutable hash table like another, in which a key has a value.
(define (hash-set table key value)
  (let* ((kind (%frozen-part 'hash-set table 0))
         (tree (%frozen-part 'hash-set table 2))
         (old (%tree-entry kind tree key))
         (new (cons key value)))
    (define (change leaf)
      (if old (map (lambda (entry) (if (eq? entry old) new entry)) leaf) (append leaf (list new))))
    (%record 'immutable-hash kind (+ (hash-count table) (if old 0 1)) (%tree-changed kind tree key change))))

;;; Like hash-set, for keys and values by turns.
(define (hash-set* table . parts)
  (fold (lambda (entry table) (hash-set table (car entry) (cdr entry))) table (%paired 'hash-set* parts)))

;;; An immutable hash table like another, without a key.
(define (hash-remove table key)
  (let* ((kind (%frozen-part 'hash-remove table 0))
         (tree (%frozen-part 'hash-remove table 2))
         (old (%tree-entry kind tree key)))
    (if old
        (%record 'immutable-hash kind (- (hash-count table) 1)
                 (%tree-changed kind tree key (lambda (leaf) (remq old leaf))))
        table)))

;;; Like hash-update!, but gives a new immutable hash table.
(define (hash-update table key change [failure %absent])
  (%frozen-part 'hash-update table 0)
  (hash-set table key (change (%hash-value-or 'hash-update table key failure))))

;;; An empty immutable hash table that compares keys as another does.
(define (hash-clear table) (%immutable-hash 'hash-clear (%frozen-part 'hash-clear table 0) '()))

;;; A mutable hash table with the keys and values of another.
(define (hash-copy table) (%mutable-hash 'hash-copy (%hash-kind 'hash-copy table) (hash->list table)))

;;; An empty hash table of the same kind as another.
(define (hash-copy-clear table)
  (if (%mutable-hash? table)
      (%mutable-hash 'hash-copy-clear (%hash-kind 'hash-copy-clear table) '())
      (hash-clear table)))

;;; The number of keys in a hash table.
(define (hash-count table)
  (if (%mutable-hash? table) (hash-table-size (%storage 'hash-count table)) (%frozen-part 'hash-count table 1)))

;;; Whether a hash table has no keys.
(define (hash-empty? table) (= (hash-count table) 0))

(define (%hash-entries who table ordered?)
  (let* ((entries (if (%mutable-hash? table)
                      (hash-table->alist (%storage who table))
                      (%tree-entries (%frozen-part who table 2) '())))
         (order (and ordered?
                     (find (lambda (order) (every (car order) (map car entries)))
                           (list (cons real? <)
                                 (cons symbol? symbol<?) (cons string? string<?) (cons char? char<?))))))
    (if order (racket:sort entries (cdr order) #:key car) entries)))

;;; A list of pairs of the keys and values of a hash table, in the keys' order if that is asked for.
(define (hash->list table [ordered? #f]) (alist-copy (%hash-entries 'hash->list table ordered?)))

;;; A list of the keys of a hash table.
(define (hash-keys table [ordered? #f]) (map car (%hash-entries 'hash-keys table ordered?)))

;;; A list of the values of a hash table.
(define (hash-values table [ordered? #f]) (map cdr (%hash-entries 'hash-values table ordered?)))

;;; A list of what a procedure gives for each key and its value.
(define (hash-map table procedure [ordered? #f])
  (%check-procedure 'hash-map procedure)
  (map (lambda (entry) (procedure (car entry) (cdr entry))) (%hash-entries 'hash-map table ordered?)))

;;; Calls a procedure on each key and its value.
(define (hash-for-each table procedure [ordered? #f])
  (%check-procedure 'hash-for-each procedure)
  (for-each (lambda (entry) (procedure (car entry) (cdr entry))) (%hash-entries 'hash-for-each table ordered?)))

;;; A hash table of the same kind, of the key and value that a procedure gives for each key and value.
(define (hash-map/copy table procedure)
  ((if (%mutable-hash? table) %mutable-hash %immutable-hash)
   'hash-map/copy
   (%hash-kind 'hash-map/copy table)
   (hash-map table (lambda (key value) (%spread cons (procedure key value))))))

;;; Whether every key of one hash table is a key of another.
(define (hash-keys-subset? table other) (every (lambda (key) (hash-has-key? other key)) (hash-keys table)))

;;; The position of the first entry of a hash table, or #f if it is empty.
(define (hash-iterate-first table) (hash-iterate-next table -1))

;;; The position after another in a hash table, or #f.
(define (hash-iterate-next table position) (and (< (+ position 1) (hash-count table)) (+ position 1)))

;;; The key at a position in a hash table.
(define (hash-iterate-key table position) (list-ref (hash-keys table) position))

;;; The value at a position in a hash table.
(define (hash-iterate-value table position) (list-ref (hash-values table) position))

;;; A number that is the same for values that are equal?.
(define (equal-hash-code value) (hash value))

;;; A number that is the same for values that are eq?.
(define (eq-hash-code value) (hash-by-identity value))
