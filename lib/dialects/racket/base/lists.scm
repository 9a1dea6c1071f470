;; The list procedures of racket/base that the defaults lack, or that mean something else there.

;;; The empty list.
(define null '())

;;; Like list, but the last argument is the tail.
(define list* cons*)

;;; The list of what a procedure gives for each number from zero up to but not including a count.
(define (build-list count procedure)
  (%check-count 'build-list count)
  (%check-procedure 'build-list procedure)
  (let next ((index 0) (results '()))
    (if (= index count) (reverse results) (next (+ index 1) (cons (procedure index) results)))))

(define (%check-same-lengths who procedure lists)
  (%check-procedure who procedure)
  (for-each (lambda (list) (%check-list who list)) lists)
  (let ((lengths (map length lists)))
    (if (not (apply = lengths))
        (%error who "all lists must have same size, but their lengths are" lengths))))

;;; The list of what a procedure gives for the elements at each position of lists of one length.
(define racket:map
  (case-lambda
    ((procedure list) (%check-traversal 'map procedure list) (%map-one procedure list))
    ((procedure list . others)
     (%check-same-lengths 'map procedure (cons list others))
     (apply map procedure list others))))

;;; Calls a procedure on the elements at each position of lists of one length.
(define racket:for-each
  (case-lambda
    ((procedure list) (for-each procedure list))
    ((procedure list . others)
     (%check-same-lengths 'for-each procedure (cons list others))
     (apply for-each procedure list others))))

;;; Calls (combine element ... result) from the first position to the last.
(define foldl
  (case-lambda
    ((combine initial list) (%check-traversal 'foldl combine list) (%fold-one combine initial list))
    ((combine initial list . others)
     (%check-same-lengths 'foldl combine (cons list others))
     (apply fold combine initial list others))))

;;; Calls (combine element ... result) from the last position to the first.
(define foldr
  (case-lambda
    ((combine initial list)
     (%check-traversal 'foldr combine list)
     (%fold-one combine initial (reverse list)))
    ((combine initial list . others)
     (%check-same-lengths 'foldr combine (cons list others))
     (apply fold-right combine initial list others))))

;;; The last result of a predicate if it holds at every position, or else #f.
(define andmap
  (case-lambda
    ((test list) (%check-traversal 'andmap test list) (every test list))
    ((test list . others)
     (%check-same-lengths 'andmap test (cons list others))
     (apply every test list others))))

;;; The first true result of a predicate at any position, or #f.
(define ormap
  (case-lambda
    ((test list) (%check-traversal 'ormap test list) (any test list))
    ((test list . others)
     (%check-same-lengths 'ormap test (cons list others))
     (apply any test list others))))

(define (%without-first who unwanted? list)
  (%check-traversal who unwanted? list)
  (let search ((rest list) (before '()))
    (cond ((null? rest) list)
          ((unwanted? (car rest)) (append-reverse before (cdr rest)))
          (else (search (cdr rest) (cons (car rest) before))))))

(define (%without-all who unwanted list same?)
  (%check-list who unwanted)
  (%check-traversal who same? list)
  (remove (lambda (element) (any (lambda (value) (same? value element)) unwanted)) list))

;;; A list without the first element that is equal? to a value.
(define (racket:remove value list [same? equal?])
  (%without-first 'remove (lambda (element) (same? value element)) list))

;;; Like remove, with eq?.
(define (remq value list) (%without-first 'remq (lambda (element) (eq? value element)) list))

;;; Like remove, with eqv?.
(define (remv value list) (%without-first 'remv (lambda (element) (eqv? value element)) list))

;;; A list without any element that is equal? to one of the unwanted values.
(define (remove* unwanted list [same? equal?]) (%without-all 'remove* unwanted list same?))

;;; Like remove*, with eq?.
(define (remq* unwanted list) (%without-all 'remq* unwanted list eq?))

;;; Like remove*, with eqv?.
(define (remv* unwanted list) (%without-all 'remv* unwanted list eqv?))

;;; The tail of a list from the first element that satisfies a predicate, or #f.
(define (memf test list) (%check-traversal 'memf test list) (find-tail test list))

;;; The first element that satisfies a predicate, or #f.
(define (findf test list) (%check-traversal 'findf test list) (find test list))

;;; The first pair in a list whose car satisfies a predicate, or #f.
(define (assf test list)
  (%check-traversal 'assf test list)
  (find (lambda (entry) (test (%entry-key 'assf entry list))) list))

;;; A list in order, keeping equal elements as they were. #:key gives the part to compare.
(define (racket:sort list less? #:key [key #f] #:cache-keys? [cache? #f])
  (%check-traversal 'sort less? list)
  (cond ((not key) (sort list less?))
        (cache? (map cdr (racket:sort (map (lambda (element) (cons (key element) element)) list) less? #:key car)))
        (else (sort list (lambda (one other) (less? (key one) (key other)))))))
