;; List procedures of MIT Scheme that are older than SRFI 1. Most take the list first.

;;; Like filter, but the list comes first.
(define (list-transform-positive items wanted?) (filter wanted? items))

;;; Like remove, but the list comes first.
(define (list-transform-negative items unwanted?) (remove unwanted? items))

;;; The same as list-transform-positive.
(define keep-matching-items list-transform-positive)

;;; The same as list-transform-negative.
(define delete-matching-items list-transform-negative)

;;; The same as list-search-positive.
(define find-matching-item list-search-positive)

;;; The first element that does not satisfy the predicate, or #f.
(define (list-search-negative items unwanted?) (find (complement unwanted?) items))

;;; Like every, but the list comes first.
(define (for-all? items wanted?) (every wanted? items))

;;; Like any, but the list comes first.
(define (there-exists? items wanted?) (any wanted? items))

;;; Whether the value is a list whose elements all satisfy the predicate.
(define (list-of-type? value wanted?) (and (list? value) (every wanted? value) #t))

;;; Whether the value is a list with at least one element.
(define (non-empty-list? value) (and (pair? value) (list? value)))

;;; Whether two elements of a list are the same, by eqv? unless another comparison is given.
(define (any-duplicates? items #!optional same?)
  (< (length (delete-duplicates items (if (default-object? same?) eqv? same?))) (length items)))

;;; A list without the elements that are eq? to an item.
(define (delq item items) (delete item items eq?))

;;; Like delq, but the elements are unlinked from the list.
(define (delq! item items) (delete! item items eq?))

;;; A list without the elements that are eqv? to an item.
(define (delv item items) (delete item items eqv?))

;;; Like delv, but the elements are unlinked from the list.
(define (delv! item items) (delete! item items eqv?))

;;; The same as cons*.
(define list* cons*)

;;; A circular list of a count of elements, each of which is the fill.
(define (make-circular-list count . fill) (apply circular-list (apply make-list count fill)))

;;; A copy of all the pairs of a tree.
(define (tree-copy tree) (if (pair? tree) (cons (tree-copy (car tree)) (tree-copy (cdr tree))) tree))

;;; The same as sort.
(define quick-sort sort)

;;; The same as not-pair?.
(define atom? not-pair?)
