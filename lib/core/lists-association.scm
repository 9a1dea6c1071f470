;; Association lists and the small tables of MIT Scheme, and its makers of list procedures.

;;; A procedure like assoc, which compares keys with same? and finds each item's key with a selector.
(define (association-procedure same? selector)
  (lambda (key items) (find (lambda (item) (same? key (selector item))) items)))

;;; A procedure like del-assoc, made from list-deletor or list-deletor!, a comparison and a selector.
(define (delete-association-procedure deletor same? selector)
  (lambda (key items) ((deletor (lambda (item) (same? key (selector item)))) items)))

;;; A procedure like member, which compares with same?.
(define (member-procedure same?) (lambda (item items) (member item items same?)))

;;; A procedure that adds an item to the front of a list, unless the list has one that is the same.
(define (add-member-procedure same?)
  (lambda (item items) (if (member item items same?) items (cons item items))))

;;; A procedure like delete, made from list-deletor or list-deletor! and a comparison.
(define (delete-member-procedure deletor same?) (delete-association-procedure deletor same? identity))

;;; A procedure that gives a list without the elements that satisfy a predicate.
(define (list-deletor unwanted?) (lambda (items) (remove unwanted? items)))

;;; Like list-deletor, but the procedure unlinks the elements from the list.
(define (list-deletor! unwanted?) (lambda (items) (remove! unwanted? items)))

;;; Whether the value is a list of pairs.
(define (alist? value) (list-of-type? value pair?))

;;; The same as alist-cons.
(define acons alist-cons)

(define (%entry-value entry otherwise)
  (cond (entry (cdr entry)) ((default-object? otherwise) #f) (else otherwise)))

;;; The value under a key in an association list, compared with eq?; or else the default or #f.
(define (assq-ref entries key #!optional default) (%entry-value (assq key entries) default))

;;; Like assq-ref, but compares with eqv?.
(define (assv-ref entries key #!optional default) (%entry-value (assv key entries) default))

;;; Like assq-ref, but compares with equal?.
(define (assoc-ref entries key #!optional default) (%entry-value (assoc key entries) default))

;;; The value under a key in an association list, compared with same? or eqv?; or else the default or #f.
(define (alist-ref key entries #!optional same? default)
  (%entry-value (assoc key entries (if (default-object? same?) eqv? same?)) default))

;;; A new table whose keys are compared with eqv?.
(define (make-1d-table) (%record '1d-table '()))

;;; Whether the value was made by make-1d-table.
(define (1d-table? value) (%record-is? value '1d-table))

(define (%1d-entries who table) (%record-ref table '1d-table 0 who))

;;; Stores a value under a key.
(define (1d-table/put! table key value)
  (let* ((entries (%1d-entries '1d-table/put! table)) (entry (assv key entries)))
    (if entry
        (set-cdr! entry value)
        (%record-set! table '1d-table 0 (cons (cons key value) entries) '1d-table/put!))))

;;; The value under a key, or the default.
(define (1d-table/get table key default) (%entry-value (assv key (%1d-entries '1d-table/get table)) default))

;;; Calls if-found on the value under a key, or calls the thunk if-not-found.
(define (1d-table/lookup table key if-found if-not-found)
  (let ((entry (assv key (%1d-entries '1d-table/lookup table))))
    (if entry (if-found (cdr entry)) (if-not-found))))

;;; Removes a key and its value.
(define (1d-table/remove! table key)
  (%record-set! table '1d-table 0 (del-assv key (%1d-entries '1d-table/remove! table)) '1d-table/remove!))

;;; A new association list of a table's keys and values, oldest first.
(define (1d-table/alist table) (reverse (alist-copy (%1d-entries '1d-table/alist table))))

;;; Removes what 2d-put! stored under two keys.
(define (2d-remove! row column)
  (let ((columns (hash-table-ref/default %2d-table row #f)))
    (if columns (hash-table-delete! columns column))))

;;; An association list of the second keys and the items that 2d-put! stored under a first key.
(define (2d-get-alist-x row)
  (let ((columns (hash-table-ref/default %2d-table row #f)))
    (if columns (hash-table->alist columns) '())))

;;; An association list of the first keys and the items that 2d-put! stored under a second key.
(define (2d-get-alist-y column)
  (filter-map (lambda (row)
                (and (hash-table-exists? (cdr row) column) (cons (car row) (hash-table-ref (cdr row) column))))
              (hash-table->alist %2d-table)))
