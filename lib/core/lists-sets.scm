;; Lists as sets and as tables. A comparison is always called with an element of an earlier
;; argument first, as SRFI 1 requires.

(define (%matching who value same? list)
  (%check-traversal who same? list)
  (lambda (element) (same? value element)))

;;; A list without the elements that are equal? to a value. Another comparison may be given.
(define delete
  (case-lambda
    ((value list) (delete value list equal?))
    ((value list same?) (%remove (%matching 'delete value same? list) list))))

(define (%matching-key who key same? list)
  (%check-traversal who same? list)
  (lambda (entry) (same? key (%entry-key who entry list))))

;;; An association list without the entries whose key is equal? to this one. Another comparison may
;;; be given.
(define alist-delete
  (case-lambda
    ((key list) (alist-delete key list equal?))
    ((key list same?) (%remove (%matching-key 'alist-delete key same? list) list))))

;;; An association list without the entries whose key is eq? to this one.
(define (del-assq key list) (%remove (%matching-key 'del-assq key eq? list) list))

;;; An association list without the entries whose key is eqv? to this one.
(define (del-assv key list) (%remove (%matching-key 'del-assv key eqv? list) list))

;;; An association list without the entries whose key is equal? to this one.
(define (del-assoc key list) (%remove (%matching-key 'del-assoc key equal? list) list))

;;; An association list with a new entry in front.
(define (alist-cons key value list) (cons (cons key value) list))

;;; A copy of an association list and of its entries.
(define (alist-copy list)
  (%check-list 'alist-copy list)
  (%map-one (lambda (entry) (if (pair? entry) (cons (car entry) (cdr entry)) entry)) list))

;; Whether the set has an element that goes before, or after, the value in a true comparison.
(define (%has-before? same? set value) (any (lambda (element) (same? element value)) set))
(define (%has-after? same? value set) (any (lambda (element) (same? value element)) set))

(define (%adjoin same? set values)
  (%fold-one (lambda (value set) (if (%has-before? same? set value) set (cons value set))) set values))

;;; A list without the elements that are equal? to an earlier one. Another comparison may be given.
(define delete-duplicates
  (case-lambda
    ((list) (delete-duplicates list equal?))
    ((list same?)
     (%check-traversal 'delete-duplicates same? list)
     (if (and (memq same? (cons* equal? eqv? eq? '())) (> (length list) 32))
         (%distinct-by-hashing list same?)
         (reverse (%adjoin same? '() list))))))

(define (%distinct-by-hashing list same?)
  (let ((seen (make-hash-table same?)))
    (%filter (lambda (element)
               (and (not (hash-table-exists? seen element))
                    (begin (hash-table-set! seen element #t) #t)))
             list)))

(define (%check-sets who same? sets)
  (%check-procedure who same?)
  (for-each (lambda (set) (%check-list who set)) sets))

(define (%subset? same? part whole)
  (or (eq? part whole) (and (every (lambda (value) (%has-after? same? value whole)) part) #t)))

;;; Whether each list is a subset of the next.
(define (lset<= same? . sets)
  (%check-sets 'lset<= same? sets)
  (%each-with-next? (lambda (left right) (%subset? same? left right)) sets))

;;; Whether all the lists are the same set.
(define (lset= same? . sets)
  (%check-sets 'lset= same? sets)
  (%each-with-next? (lambda (left right)
                      (and (%subset? same? left right)
                           (%subset? (lambda (later earlier) (same? earlier later)) right left)))
                    sets))

;;; A list with those of the values that it lacks put in front.
(define (lset-adjoin same? set . values)
  (%check-traversal 'lset-adjoin same? set)
  (%adjoin same? set values))

;;; The first list, with the elements of the others that it lacks put in front.
(define (lset-union same? . sets)
  (%check-sets 'lset-union same? sets)
  (%fold-left-one (lambda (union set) (if (null? union) set (%adjoin same? union set))) '() sets))

(define (%in-any same? sets)
  (lambda (value) (any (lambda (set) (%has-after? same? value set)) sets)))

;;; The elements of the first list that are in all the others.
(define (lset-intersection same? set . others)
  (%check-sets 'lset-intersection same? (cons set others))
  (%filter (lambda (value) (every (lambda (other) (%has-after? same? value other)) others)) set))

;;; The elements of the first list that are in none of the others.
(define (lset-difference same? set . others)
  (%check-sets 'lset-difference same? (cons set others))
  (%remove (%in-any same? others) set))

;;; Two values: the elements of the first list that are in none of the others, and the rest of them.
(define (lset-diff+intersection same? set . others)
  (%check-sets 'lset-diff+intersection same? (cons set others))
  (call-with-values (lambda () (%partition (%in-any same? others) set))
    (lambda (shared own) (values own shared))))

;;; The elements that are in an odd number of the lists.
(define (lset-xor same? . sets)
  (%check-sets 'lset-xor same? sets)
  (%fold-left-one (lambda (left right)
                    (append (%remove (lambda (value) (%has-after? same? value right)) left)
                            (%remove (lambda (value) (%has-before? same? left value)) right)))
                  '()
                  sets))
