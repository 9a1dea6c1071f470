;; racket/list: parts of lists.

;;; The empty list.
(define empty '())

;;; The same as null?.
(define empty? null?)

;;; The same as pair?.
(define cons? pair?)

;;; A list without its first element.
(define (rest list) (if (pair? list) (cdr list) (%wrong-type 'rest "a list that is not empty" list)))

;;; A copy of a list in which a procedure has changed the element at an index.
(define (list-update list index change)
  (let ((element (%list-element 'list-update list index)))
    (append (take list index) (cons (change element) (drop list (+ index 1))))))

;;; A copy of a list with another element at an index.
(define (list-set list index value)
  (%list-element 'list-set list index)
  (list-update list index (lambda (old) value)))

;;; The index of the first element that satisfies a predicate, or #f.
(define (index-where list test) (%check-traversal 'index-where test list) (list-index test list))

;;; The index of the first element that is equal? to a value, or #f.
(define (index-of list value [same? equal?])
  (%check-list 'index-of list)
  (list-index (lambda (element) (same? element value)) list))

;;; The indexes of the elements that satisfy a predicate.
(define (indexes-where list test)
  (%check-traversal 'indexes-where test list)
  (filter-map (lambda (element index) (and (test element) index)) list (iota (length list))))

;;; The indexes of the elements that are equal? to a value.
(define (indexes-of list value [same? equal?]) (indexes-where list (lambda (element) (same? element value))))

;;; Two values: the first elements that satisfy a predicate, and the others.
(define (splitf-at list test)
  (%check-procedure 'splitf-at test)
  (let next ((list list) (before '()))
    (if (and (pair? list) (test (car list)))
        (next (cdr list) (cons (car list) before))
        (values (reverse before) list))))

;;; The first elements that satisfy a predicate.
(define (takef list test) (let-values (((before after) (splitf-at list test))) before))

;;; A list without the first elements that satisfy a predicate.
(define (dropf list test) (let-values (((before after) (splitf-at list test))) after))

;;; Two values: a list without a count of its last elements, and those elements.
(define (split-at-right list count) (values (drop-right list count) (take-right list count)))

;;; The last elements that satisfy a predicate.
(define (takef-right list test) (reverse (takef (reverse list) test)))

;;; A list without the last elements that satisfy a predicate.
(define (dropf-right list test) (reverse (dropf (reverse list) test)))

;;; The results of dropf-right and takef-right, as two values.
(define (splitf-at-right list test) (split-at-right list (length (takef-right list test))))

;;; Three values: the elements with which two lists both begin, and what is left of each.
(define (split-common-prefix left right [same? equal?])
  (let next ((left left) (right right) (shared '()))
    (if (and (pair? left) (pair? right) (same? (car left) (car right)))
        (next (cdr left) (cdr right) (cons (car left) shared))
        (values (reverse shared) left right))))

;;; The elements with which two lists both begin.
(define (take-common-prefix left right [same? equal?])
  (let-values (((shared left right) (split-common-prefix left right same?))) shared))

;;; Two values: what is left of two lists after the elements with which both begin.
(define (drop-common-prefix left right [same? equal?])
  (let-values (((shared left right) (split-common-prefix left right same?))) (values left right)))

;;; Whether the second list begins with the first.
(define (list-prefix? prefix list [same? equal?])
  (let-values (((shared left right) (split-common-prefix prefix list same?))) (null? left)))
