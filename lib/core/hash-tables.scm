;; Hash tables, under the names of SRFI 69 and of MIT Scheme. src/builtins/hash_tables.rs has the
;; storage, and does the whole of a search when the comparison is one of the built-in ones.

(define-syntax %table-kind
  (syntax-rules () ((_ table who) (%record-ref table 'hash-table 0 who))))

(define (%table-value table slot)
  (vector-ref (%record-ref table 'hash-table 6 'hash-table-ref) (+ slot 1)))

(define (%table-set-value! table slot value)
  (vector-set! (%record-ref table 'hash-table 6 'hash-table-set!) (+ slot 1) value))

;;; The procedure that compares the keys of a table.
(define (hash-table-equivalence-function table)
  (%record-ref table 'hash-table 1 'hash-table-equivalence-function))

;;; The procedure that hashes the keys of a table.
(define (hash-table-hash-function table)
  (%record-ref table 'hash-table 2 'hash-table-hash-function))

;;; A new table. Keys are compared with equal? unless another procedure is given, and then may also
;;; need a hash function, which takes a key, or a key and a bound. Further arguments are ignored.
;;; Gauche's 'eq?, 'eqv?, 'equal? and 'string=?, and Guile's expected size, work too.
(define make-hash-table
  (case-lambda
    (() (make-hash-table equal? hash))
    ((same?)
     (cond ((memq same? '(eq? eqv?)) (make-strong-eqv-hash-table))
           ((or (memq same? '(equal? string=?)) (exact-nonnegative-integer? same?)) (make-equal-hash-table))
           (else (make-hash-table same? (cond ((or (eq? same? eq?) (eq? same? eqv?)) hash-by-identity)
                                              ((eq? same? string=?) string-hash)
                                              ((eq? same? string-ci=?) string-ci-hash)
                                              ((eq? same? char-ci=?) %table-character-hash)
                                              ((eq? same? =) %table-number-hash)
                                              (else hash))))))
    ((same? hasher . ignored)
     (%check-procedure 'make-hash-table same?)
     (%check-procedure 'make-hash-table hasher)
     (%table (cond ((or (eq? same? eq?) (eq? same? eqv?)) 'eqv)
                   ((or (eq? same? equal?) (eq? same? string=?)) 'equal)
                   (else #f))
             same?
             (if (%table-needs-bound? hasher) (%table-with-bound hasher) hasher)))))

(define (%table-with-bound hasher)
  (case-lambda
    ((key) (hasher key 1073741789))
    ((key bound) (hasher key bound))))

(define (%table-character-hash key . bound) (apply hash (char-foldcase key) bound))

(define (%table-number-hash key . bound) (apply hash (if (finite? key) (exact key) key) bound))

;;; A new table whose keys are compared with equal?. An expected size is ignored.
(define (make-equal-hash-table . size) (%table 'equal equal? hash))

;;; A new table whose keys are compared with eqv?. An expected size is ignored.
(define (make-strong-eqv-hash-table . size) (%table 'eqv eqv? hash-by-identity))

;;; The same as make-strong-eqv-hash-table.
(define make-eqv-hash-table make-strong-eqv-hash-table)

;;; The same as make-strong-eqv-hash-table.
(define make-strong-eq-hash-table make-strong-eqv-hash-table)

;;; The same as make-strong-eqv-hash-table.
(define make-eq-hash-table make-strong-eqv-hash-table)

;;; A new table whose keys are strings. An expected size is ignored.
(define (make-string-hash-table . size) (%table 'equal string=? string-hash))

;;; A new table of the pairs in a list, where the first pair with each key wins. The other arguments
;;; are those of make-hash-table.
(define (alist->hash-table alist . arguments)
  (if (not (list? alist)) (%wrong-type 'alist->hash-table "a list" alist))
  (let ((table (apply make-hash-table arguments)))
    (let add ((rest alist))
      (cond ((null? rest) table)
            ((pair? (car rest))
             (if (not (hash-table-exists? table (caar rest)))
                 (hash-table-set! table (caar rest) (cdar rest)))
             (add (cdr rest)))
            (else (%wrong-type 'alist->hash-table "a list of pairs" alist))))))

(define (%table-slot table key who)
  (if (%table-kind table who)
      (%table-find table key)
      (%table-search table key (%table-code-of table key))))

(define (%table-code-of table key) (%table-code ((hash-table-hash-function table) key)))

;; The comparison may change the table, so the slot is looked up only after the last call of it.
(define (%table-search table key code)
  (let ((same? (hash-table-equivalence-function table)))
    (let try ((keys (%table-candidates table code)))
      (cond ((null? keys) #f)
            ((same? key (car keys)) (%table-candidate-slot table code (car keys)))
            (else (try (cdr keys)))))))

(define (%table-missing who key) (%error who "the table has no such key:" key))

;;; The value of a key. If there is none, it calls fail, or is an error without that. If there is
;;; one and succeed is given, it calls succeed on it.
(define hash-table-ref
  (case-lambda
    ((table key) (hash-table-ref table key #f))
    ((table key fail)
     (let ((slot (%table-slot table key 'hash-table-ref)))
       (cond (slot (%table-value table slot))
             (fail (%check-procedure 'hash-table-ref fail) (fail))
             (else (%table-missing 'hash-table-ref key)))))
    ((table key fail succeed)
     (let ((slot (%table-slot table key 'hash-table-ref)))
       (if slot (succeed (%table-value table slot)) (hash-table-ref table key fail))))))

;;; The value of a key, or the default if there is none.
(define (hash-table-ref/default table key default)
  (let ((slot (%table-slot table key 'hash-table-ref/default)))
    (if slot (%table-value table slot) default)))

;;; Whether a table has a key.
(define (hash-table-exists? table key)
  (and (%table-slot table key 'hash-table-exists?) #t))

;;; Gives a key a value.
(define (hash-table-set! table key value)
  (if (%table-kind table 'hash-table-set!)
      (%table-put! table key value)
      (let* ((code (%table-code-of table key)) (slot (%table-search table key code)))
        (if slot (%table-set-value! table slot value) (%table-add! table key value code)))))

;;; Removes a key, if the table has it.
(define (hash-table-delete! table key)
  (let ((slot (%table-slot table key 'hash-table-delete!)))
    (if slot (%table-remove! table slot))))

;;; Replaces the value of a key by what a procedure makes of it. If there is none, the procedure is
;;; given what fail returns; it is an error without that.
(define hash-table-update!
  (case-lambda
    ((table key procedure)
     (hash-table-update! table key procedure (lambda () (%table-missing 'hash-table-update! key))))
    ((table key procedure fail)
     (%check-procedure 'hash-table-update! procedure)
     (%check-procedure 'hash-table-update! fail)
     (let ((slot (%table-slot table key 'hash-table-update!)))
       (hash-table-set! table key (procedure (if slot (%table-value table slot) (fail))))))))

;;; Replaces the value of a key by what a procedure makes of it, or of the default if there is none.
(define (hash-table-update!/default table key procedure default)
  (%check-procedure 'hash-table-update!/default procedure)
  (let ((slot (%table-slot table key 'hash-table-update!/default)))
    (hash-table-set! table key (procedure (if slot (%table-value table slot) default)))))

;; The entries are listed first, so the procedure may change the table.
(define (%table-fold who table procedure result)
  (%table-kind table who)
  (%check-procedure who procedure)
  (let next ((entries (hash-table->alist table)) (result result))
    (if (null? entries)
        result
        (next (cdr entries) (procedure (caar entries) (cdar entries) result)))))

;;; Calls (procedure key value result) on each entry, starting with the initial result.
(define (hash-table-fold table procedure initial)
  (%table-fold 'hash-table-fold table procedure initial))

;;; Calls a procedure on each key and its value, in the order the keys were added.
(define (hash-table-walk table procedure)
  (%check-procedure 'hash-table-walk procedure)
  (%table-fold 'hash-table-walk table (lambda (key value result) (procedure key value) result) (void)))

;;; Adds every entry of the second table to the first, and gives the first.
(define (hash-table-merge! table other)
  (%table-kind table 'hash-table-merge!)
  (%table-fold 'hash-table-merge! other (lambda (key value table) (hash-table-set! table key value) table) table))

;;; The number of entries, or of those whose key and value satisfy a predicate.
(define hash-table-count
  (case-lambda
    ((table) (%table-kind table 'hash-table-count) (hash-table-size table))
    ((table counts?)
     (%check-procedure 'hash-table-count counts?)
     (%table-fold 'hash-table-count table (lambda (key value count) (if (counts? key value) (+ count 1) count)) 0))))

;;; The same as hash-table-exists?.
(define hash-table-contains? hash-table-exists?)

;;; The same as hash-table-walk.
(define hash-table-for-each hash-table-walk)

;;; The same as hash-table-ref/default.
(define hash-table/get hash-table-ref/default)

;;; The same as hash-table-set!.
(define hash-table/put! hash-table-set!)

;;; The same as hash-table-delete!.
(define hash-table/remove! hash-table-delete!)

;;; The same as hash-table-clear!.
(define hash-table/clear! hash-table-clear!)

;;; The same as hash-table-size.
(define hash-table/count hash-table-size)

;;; The same as hash-table-keys.
(define hash-table/key-list hash-table-keys)

;;; The same as hash-table-values.
(define hash-table/datum-list hash-table-values)
