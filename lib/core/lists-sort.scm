;; A stable merge sort that mutates nothing and recurses only to the logarithm of the length.
;;
;; Merging in a loop reverses the order, so the halves of an ascending run are sorted descending,
;; and theirs ascending again. A descending run is exactly the reverse of the stable ascending one.

(define (%sort-run less? list count ascending?)
  (if (eq? count 1)
      (cons (car list) '())
      (let* ((half (quotient count 2))
             (early (%sort-run less? list half (not ascending?)))
             (late (%sort-run less? (%sort-skip list half) (- count half) (not ascending?))))
        (let merge ((early early) (late late) (merged '()))
          (cond ((null? early) (%sort-finish late merged))
                ((null? late) (%sort-finish early merged))
                ((eq? (not (less? (car late) (car early))) ascending?)
                 (merge early (cdr late) (cons (car late) merged)))
                (else (merge (cdr early) late (cons (car early) merged))))))))

(define (%sort-skip list count) (if (eq? count 0) list (%sort-skip (cdr list) (- count 1))))

(define (%sort-finish run merged)
  (if (null? run) merged (%sort-finish (cdr run) (cons (car run) merged))))

(define (%sort who sequence less?)
  (define (sorted list) (if (null? list) '() (%sort-run less? list (length list) #t)))
  (if (not (or (vector? sequence) (list? sequence))) (%wrong-type who "a list or a vector" sequence))
  (%check-procedure who less?)
  (if (vector? sequence) (list->vector (sorted (vector->list sequence))) (sorted sequence)))

;;; A new list or vector of the same elements, in the order of less?. Equal elements keep their order.
(define (sort sequence less?) (%sort 'sort sequence less?))

;;; The same as sort.
(define (merge-sort sequence less?) (%sort 'merge-sort sequence less?))

;;; Like sort, but the comparison comes first.
(define (list-sort less? sequence) (%sort 'list-sort sequence less?))

;;; Like sort, but the list or vector itself is put in order, and returned.
(define (sort! sequence less?)
  (let ((sorted (%sort 'sort! sequence less?)))
    (if (vector? sequence) (vector-copy! sequence 0 sorted) (%overwrite! sequence sorted))
    sequence))
