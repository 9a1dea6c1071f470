;; The list procedures that may reuse the pairs of their arguments. SRFI 1 only allows that; those
;; that programs for MIT Scheme call for their effect really do it.

(define (%append-two! list tail)
  (if (null? list) tail (begin (set-cdr! (last-pair list) tail) list)))

;;; Like append, but each list is changed to end in the next.
(define (append! . lists) (%join 'append! %append-two! lists))

;;; Like concatenate, but each list is changed to end in the next.
(define (concatenate! lists)
  (%check-list 'concatenate! lists)
  (%join 'concatenate! %append-two! lists))

;;; Like append-map, but each result is changed to end in the next.
(define (append-map! procedure list . others)
  (%join 'append-map! %append-two! (%map 'append-map! procedure list others)))

(define (%reverse-onto! who list tail)
  (%check-list who list)
  (let next ((pair list) (tail tail))
    (if (pair? pair)
        (let ((rest (cdr pair))) (set-cdr! pair tail) (next rest pair))
        tail)))

;;; Like reverse, but the result is made of the list's own pairs.
(define (reverse! list) (%reverse-onto! 'reverse! list '()))

;;; Like append-reverse, but the result is made of the list's own pairs.
(define (append-reverse! list tail) (%reverse-onto! 'append-reverse! list tail))

(define (%overwrite! list elements)
  (let next ((pair list) (elements elements))
    (cond ((and (pair? pair) (pair? elements))
           (set-car! pair (car elements))
           (next (cdr pair) (cdr elements)))
          (else list))))

;;; Like map, but the results replace the elements of the first list.
(define (map! procedure list . others) (%overwrite! list (%map 'map! procedure list others)))

(define (%take! who list count)
  (%drop who list count)
  (if (eq? count 0) '() (begin (set-cdr! (list-tail list (- count 1)) '()) list)))

(define (%split-at! who list count)
  (let ((rest (%drop who list count))) (values (%take! who list count) rest)))

;;; Like take, but the list is cut short.
(define (take! list count) (%take! 'take! list count))

;;; Like drop-right, but the list is cut short.
(define (drop-right! list count) (%take! 'drop-right! list (%count-before 'drop-right! list count)))

;;; Like except-last-pair, but the list is cut short.
(define (except-last-pair! list)
  (%take! 'except-last-pair! list (%count-before 'except-last-pair! list 1)))

;;; Like take-while, but the list is cut short.
(define (take-while! keep? list) (%take! 'take-while! list (%prefix-length 'take-while! keep? #t list)))

;;; Like split-at, but the list is cut in two.
(define (split-at! list count) (%split-at! 'split-at! list count))

;;; Like span, but the list is cut in two.
(define (span! keep? list) (%split-at! 'span! list (%prefix-length 'span! keep? #t list)))

;;; Like break, but the list is cut in two.
(define (break! stop? list) (%split-at! 'break! list (%prefix-length 'break! stop? #f list)))

(define (%remove! drop? list)
  (let ((front (cons #f list)))
    (let next ((kept front))
      (%list-case (cdr kept) (cdr front)
        ((element rest)
         (if (drop? element) (begin (set-cdr! kept rest) (next kept)) (next (cdr kept))))))))

;;; Like filter, but the other elements are unlinked from the list.
(define (filter! keep? list)
  (%check-traversal 'filter! keep? list)
  (%remove! (lambda (element) (not (keep? element))) list))

;;; Like remove, but the elements are unlinked from the list.
(define (remove! drop? list)
  (%check-traversal 'remove! drop? list)
  (%remove! drop? list))

;;; Like delete, but the elements are unlinked from the list.
(define delete!
  (case-lambda
    ((value list) (delete! value list equal?))
    ((value list same?) (%remove! (%matching 'delete! value same? list) list))))

;;; Like alist-delete, but the entries are unlinked from the list.
(define alist-delete!
  (case-lambda
    ((key list) (alist-delete! key list equal?))
    ((key list same?) (%remove! (%matching-key 'alist-delete! key same? list) list))))

;;; Like del-assq, but the entries are unlinked from the list.
(define (del-assq! key list) (%remove! (%matching-key 'del-assq! key eq? list) list))

;;; Like del-assv, but the entries are unlinked from the list.
(define (del-assv! key list) (%remove! (%matching-key 'del-assv! key eqv? list) list))

;;; Like del-assoc, but the entries are unlinked from the list.
(define (del-assoc! key list) (%remove! (%matching-key 'del-assoc! key equal? list) list))

;;; The same as partition.
(define partition! partition)

;;; The same as delete-duplicates.
(define delete-duplicates! delete-duplicates)

;;; The same as lset-union.
(define lset-union! lset-union)

;;; The same as lset-intersection.
(define lset-intersection! lset-intersection)

;;; The same as lset-difference.
(define lset-difference! lset-difference)

;;; The same as lset-diff+intersection.
(define lset-diff+intersection! lset-diff+intersection)

;;; The same as lset-xor.
(define lset-xor! lset-xor)
