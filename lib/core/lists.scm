;; Mapping and folding over lists, and the checks that all the list procedures share.
;;
;; A procedure that needs the whole of a list checks it first, so that a dotted or circular list is
;; refused before any effect. Elements are visited from the left, results are never built by
;; mutation (a continuation may return twice), and a pair's cdr is read before the call on its
;; element, so that no frame holds an element that is a stream being walked.

;; Short lists, which are most lists, are checked without a call to a primitive.
(define (%short-list? value)
  (let walk ((rest value) (budget 64))
    (or (null? rest) (and (pair? rest) (> budget 0) (walk (cdr rest) (- budget 1))))))

(define (%check-list who value)
  (if (not (or (%short-list? value) (list? value))) (%wrong-type who "a list" value)))

(define (%check-traversal who procedure list)
  (%check-procedure who procedure)
  (%check-list who list))

;; Lists that are walked in step may be circular, as long as one of them is not.
(define (%check-lists who procedure lists)
  (%check-procedure who procedure)
  (let check ((rest lists) (finite? #f))
    (cond ((null? rest)
           (if (not finite?) (%wrong-type who "at least one list that is not circular" (car lists))))
          ((or (%short-list? (car rest)) (list? (car rest))) (check (cdr rest) #t))
          ((circular-list? (car rest)) (check (cdr rest) finite?))
          (else (%wrong-type who "a list" (car rest))))))

(define (%check-count who value)
  (if (not (exact-nonnegative-integer? value))
      (%wrong-type who "an exact integer that is not negative" value)))

(define-syntax %list-case
  (syntax-rules ()
    ((_ list if-empty ((element rest) if-pair ...))
     (let ((cell list))
       (if (pair? cell)
           (let ((element (car cell)) (rest (cdr cell))) if-pair ...)
           if-empty)))))

(define (%all-pairs? lists)
  (or (null? lists) (and (pair? (car lists)) (%all-pairs? (cdr lists)))))

(define (%cars lists tail)
  (if (null? lists) tail (cons (caar lists) (%cars (cdr lists) tail))))

(define (%cdrs lists)
  (if (null? lists) '() (cons (cdar lists) (%cdrs (cdr lists)))))

;; Calls (step elements state) for each position in some lists, as far as the shortest.
(define (%fold-rows step state lists)
  (if (%all-pairs? lists)
      (let ((row (%cars lists '())) (rests (%cdrs lists)))
        (%fold-rows step (step row state) rests))
      state))

;; Recursion is the quickest way to build a short list. Past this depth a loop and a reversal are
;; quicker, and need no stack.
(define %deepest-list-recursion 2000)

(define (%map-one procedure list)
  (let next ((list list) (room %deepest-list-recursion))
    (if (eq? room 0)
        (reverse (%fold-one (lambda (element results) (cons (procedure element) results)) '() list))
        (%list-case list '()
          ((element rest)
           (let ((result (procedure element)))
             (cons result (next rest (- room 1)))))))))

(define (%map-two procedure left right)
  (let next ((left left) (right right) (results '()))
    (if (and (pair? left) (pair? right))
        (let ((lefts (cdr left)) (rights (cdr right)))
          (next lefts rights (cons (procedure (car left) (car right)) results)))
        (reverse results))))

(define (%map who procedure list others)
  (cond ((null? others) (%check-traversal who procedure list) (%map-one procedure list))
        (else
         (%check-lists who procedure (cons list others))
         (reverse (%fold-rows (lambda (row results) (cons (apply procedure row) results))
                              '()
                              (cons list others))))))

;;; The list of what a procedure gives for the elements at each position, as far as the shortest
;;; list. The calls are made from left to right.
(define map
  (case-lambda
    ((procedure list) (%check-traversal 'map procedure list) (%map-one procedure list))
    ((procedure left right)
     (%check-lists 'map procedure (list left right))
     (%map-two procedure left right))
    ((procedure list . others) (%map 'map procedure list others))))

;;; The same as map.
(define (map-in-order procedure list . others) (%map 'map-in-order procedure list others))

;;; Calls a procedure on the elements at each position in turn, as far as the shortest list.
(define for-each
  (case-lambda
    ((procedure list)
     (%check-traversal 'for-each procedure list)
     (let next ((list list))
       (%list-case list (if #f #f) ((element rest) (procedure element) (next rest)))))
    ((procedure left right)
     (%check-lists 'for-each procedure (list left right))
     (let next ((left left) (right right))
       (if (and (pair? left) (pair? right))
           (let ((lefts (cdr left)) (rights (cdr right)))
             (procedure (car left) (car right))
             (next lefts rights)))))
    ((procedure list . others)
     (%check-lists 'for-each procedure (cons list others))
     (%fold-rows (lambda (row nothing) (apply procedure row) nothing) (if #f #f) (cons list others)))))

;; Joins lists from the right with append or append!. The last one may be any value.
(define (%join who join lists)
  (%list-case (reverse lists) '()
    ((last earlier)
     (%fold-one (lambda (list tail) (%check-list who list) (join list tail)) last earlier))))

;;; Like map, but the procedure gives lists, which are appended.
(define (append-map procedure list . others)
  (%join 'append-map append (%map 'append-map procedure list others)))

;;; The same as append-map.
(define (flatmap procedure list . others)
  (%join 'flatmap append (%map 'flatmap procedure list others)))

;;; Like map, but without the results that are #f.
(define (filter-map procedure list . others)
  (%filter (lambda (result) result) (%map 'filter-map procedure list others)))

(define (%fold-one combine state list)
  (%list-case list state ((element rest) (%fold-one combine (combine element state) rest))))

(define (%fold-left-one combine state list)
  (%list-case list state ((element rest) (%fold-left-one combine (combine state element) rest))))

;;; Calls (combine element ... state) from the left, each result being the next state.
(define fold
  (case-lambda
    ((combine initial list) (%check-traversal 'fold combine list) (%fold-one combine initial list))
    ((combine initial first . others)
     (%check-lists 'fold combine (cons first others))
     (%fold-rows (lambda (row state) (apply combine (append row (list state))))
                 initial
                 (cons first others)))))

;;; Calls (combine state element ...) from the left, each result being the next state.
(define fold-left
  (case-lambda
    ((combine initial list)
     (%check-traversal 'fold-left combine list)
     (%fold-left-one combine initial list))
    ((combine initial list . others)
     (%check-lists 'fold-left combine (cons list others))
     (%fold-rows (lambda (row state) (apply combine state row)) initial (cons list others)))))

(define (%fold-right-one combine initial list)
  (let next ((list list) (room %deepest-list-recursion))
    (if (eq? room 0)
        (%fold-one combine initial (reverse list))
        (%list-case list initial ((element rest) (combine element (next rest (- room 1))))))))

;;; Calls (combine element ... state) from the right, each result being the next state.
(define fold-right
  (case-lambda
    ((combine initial list)
     (%check-traversal 'fold-right combine list)
     (%fold-right-one combine initial list))
    ((combine initial first . others)
     (%check-lists 'fold-right combine (cons first others))
     (%fold-one (lambda (row state) (apply combine (append row (list state))))
                initial
                (%fold-rows cons '() (cons first others))))))

;;; The same as fold-right on one list.
(define (accumulate combine initial list)
  (%check-traversal 'accumulate combine list)
  (%fold-right-one combine initial list))

;;; Like fold, but it starts from the first element. The empty list gives the default.
(define (reduce combine default list)
  (%check-traversal 'reduce combine list)
  (%list-case list default ((element rest) (%fold-one combine element rest))))

;;; Like fold-left, but it starts from the first element. The empty list gives the default.
(define (reduce-left combine default list)
  (%check-traversal 'reduce-left combine list)
  (%list-case list default ((element rest) (%fold-left-one combine element rest))))

;;; Like fold-right, but it starts from the last element. The empty list gives the default.
(define (reduce-right combine default list)
  (%check-traversal 'reduce-right combine list)
  (%list-case (reverse list) default ((element rest) (%fold-one combine element rest))))

;; Like %fold-rows, but the step is given the pairs, and may change their cdrs.
(define (%fold-pairs who procedure step state lists)
  (%check-lists who procedure lists)
  (let next ((lists lists) (state state))
    (if (%all-pairs? lists)
        (let ((rests (%cdrs lists))) (next rests (step lists state)))
        state)))

;;; Like fold, but on the pairs of the lists instead of their elements.
(define (pair-fold combine initial first . others)
  (%fold-pairs 'pair-fold combine (lambda (pairs state) (apply combine (append pairs (list state))))
               initial (cons first others)))

;;; Like fold-right, but on the pairs of the lists instead of their elements.
(define (pair-fold-right combine initial first . others)
  (%fold-one (lambda (pairs state) (apply combine (append pairs (list state))))
             initial
             (%fold-pairs 'pair-fold-right combine cons '() (cons first others))))

;;; Like for-each, but on the pairs of the lists instead of their elements.
(define (pair-for-each procedure list . others)
  (%fold-pairs 'pair-for-each procedure (lambda (pairs nothing) (apply procedure pairs) nothing)
               (if #f #f) (cons list others)))

;;; The number of positions at which the elements satisfy a predicate.
(define count
  (case-lambda
    ((counts? list)
     (%check-traversal 'count counts? list)
     (%fold-one (lambda (element total) (if (counts? element) (+ total 1) total)) 0 list))
    ((counts? list . others)
     (%check-lists 'count counts? (cons list others))
     (%fold-rows (lambda (row total) (if (apply counts? row) (+ total 1) total)) 0 (cons list others)))))

(define (%filter keep? list)
  (let next ((list list) (room %deepest-list-recursion))
    (if (eq? room 0)
        (reverse (%fold-one (lambda (element kept) (if (keep? element) (cons element kept) kept)) '() list))
        (%list-case list '()
          ((element rest)
           (if (keep? element) (cons element (next rest (- room 1))) (next rest room)))))))

(define (%remove drop? list) (%filter (lambda (element) (not (drop? element))) list))

;;; The elements of a list that satisfy a predicate.
(define (filter keep? list)
  (%check-traversal 'filter keep? list)
  (%filter keep? list))

;;; The elements of a list that do not satisfy a predicate.
(define (remove drop? list)
  (%check-traversal 'remove drop? list)
  (%remove drop? list))

(define (%partition in? list)
  (let next ((list list) (in '()) (out '()))
    (%list-case list (values (reverse in) (reverse out))
      ((element rest)
       (if (in? element) (next rest (cons element in) out) (next rest in (cons element out)))))))

;;; Two values: the elements that satisfy a predicate, and those that do not.
(define (partition in? list)
  (%check-traversal 'partition in? list)
  (%partition in? list))
