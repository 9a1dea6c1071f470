;; Making lists, telling their shapes apart, and taking parts of them by position.

;;; Like cons, with the arguments exchanged.
(define (xcons rest first) (cons first rest))

(define (%tabulate who length element)
  (%check-count who length)
  (%check-procedure who element)
  (let next ((index 0) (reversed '()))
    (if (< index length) (next (+ index 1) (cons (element index) reversed)) (reverse reversed))))

;;; The list of what a procedure gives for each index below the length.
(define (list-tabulate length element) (%tabulate 'list-tabulate length element))

;;; The same as list-tabulate.
(define (make-initialized-list length element) (%tabulate 'make-initialized-list length element))

(define (%progression count start step)
  (let next ((index (- count 1)) (numbers '()))
    (if (< index 0) numbers (next (- index 1) (cons (+ start (* index step)) numbers)))))

;;; A list of count numbers, from 0 or the start, in steps of 1 or the step.
(define iota
  (case-lambda
    ((count) (iota count 0 1))
    ((count start) (iota count start 1))
    ((count start step)
     (%check-count 'iota count)
     (if (not (number? start)) (%wrong-type 'iota "a number" start))
     (if (not (number? step)) (%wrong-type 'iota "a number" step))
     (%progression count start step))))

;;; The list of the numbers from low up to and including high, in steps of 1.
(define (enumerate-interval low high)
  (if (not (rational? low)) (%wrong-type 'enumerate-interval "a finite real number" low))
  (if (not (rational? high)) (%wrong-type 'enumerate-interval "a finite real number" high))
  (%progression (+ (exact (floor (- high low))) 1) low 1))

;;; A list that repeats the arguments without end.
(define (circular-list . elements)
  (if (pair? elements) (set-cdr! (last-pair elements) elements))
  elements)

(define (%check-unfolding who stop? element next)
  (%check-procedure who stop?)
  (%check-procedure who element)
  (%check-procedure who next))

;;; The list of (element seed), (element (next seed)) and so on, until a seed satisfies stop?. If
;;; tail is given, the list ends in what it gives for that seed.
(define unfold
  (case-lambda
    ((stop? element next seed) (unfold stop? element next seed (lambda (seed) '())))
    ((stop? element next seed tail)
     (%check-unfolding 'unfold stop? element next)
     (%check-procedure 'unfold tail)
     (let grow ((seed seed) (reversed '()))
       (if (stop? seed)
           (%fold-one cons (tail seed) reversed)
           (let ((value (element seed))) (grow (next seed) (cons value reversed))))))))

;;; Like unfold, but the list is built from the right, onto () or the tail.
(define unfold-right
  (case-lambda
    ((stop? element next seed) (unfold-right stop? element next seed '()))
    ((stop? element next seed tail)
     (%check-unfolding 'unfold-right stop? element next)
     (let grow ((seed seed) (result tail))
       (if (stop? seed)
           result
           (let ((value (element seed))) (grow (next seed) (cons value result))))))))

;; The number of pairs in a chain of cdrs, or #f if it is circular.
(define (%pair-count value)
  (let walk ((rest value) (count 0) (landmark #f) (moves-at 1))
    (cond ((not (pair? rest)) count)
          ((eq? rest landmark) #f)
          ((= count moves-at) (walk (cdr rest) (+ count 1) rest (* moves-at 2)))
          (else (walk (cdr rest) (+ count 1) landmark moves-at)))))

;;; The same as list?.
(define (proper-list? value) (list? value))

;;; Whether following the cdrs of the value never ends.
(define (circular-list? value) (not (%pair-count value)))

;;; Whether following the cdrs of the value ends in something other than the empty list.
(define (dotted-list? value) (not (or (list? value) (circular-list? value))))

;;; Whether the value is not a pair.
(define (not-pair? value) (not (pair? value)))

;;; Whether a list is empty. Unlike null?, it refuses what is neither empty nor a pair.
(define (null-list? list)
  (cond ((pair? list) #f)
        ((null? list) #t)
        (else (%wrong-type 'null-list? "a list" list))))

;;; The length of a list, or #f if it is circular.
(define (length+ list)
  (if (dotted-list? list) (%wrong-type 'length+ "a list" list) (%pair-count list)))

;;; Whether each list has the same length as the next, and elements that are the same by the comparison.
(define (list= same? . lists)
  (%check-procedure 'list= same?)
  (for-each (lambda (list) (%check-list 'list= list)) lists)
  (%each-with-next? (lambda (left right)
                      (or (eq? left right)
                          (and (= (length left) (length right)) (every same? left right) #t)))
                    lists))

(define (%each-with-next? related? items)
  (or (null? items) (every related? items (cdr items))))

(define (%too-short who list count)
  (%wrong-type who
               (string-append "a list of at least " (number->string count)
                              (if (= count 1) " element" " elements"))
               list))

(define (%list-element who list index)
  (let walk ((rest list) (left index))
    (cond ((not (pair? rest)) (%too-short who list (+ index 1)))
          ((eq? left 0) (car rest))
          (else (walk (cdr rest) (- left 1))))))

;;; The first element of a list.
(define (first list) (if (pair? list) (car list) (%too-short 'first list 1)))

;;; The second element of a list.
(define (second list) (%list-element 'second list 1))

;;; The third element of a list.
(define (third list) (%list-element 'third list 2))

;;; The fourth element of a list.
(define (fourth list) (%list-element 'fourth list 3))

;;; The fifth element of a list.
(define (fifth list) (%list-element 'fifth list 4))

;;; The sixth element of a list.
(define (sixth list) (%list-element 'sixth list 5))

;;; The seventh element of a list.
(define (seventh list) (%list-element 'seventh list 6))

;;; The eighth element of a list.
(define (eighth list) (%list-element 'eighth list 7))

;;; The ninth element of a list.
(define (ninth list) (%list-element 'ninth list 8))

;;; The tenth element of a list.
(define (tenth list) (%list-element 'tenth list 9))

;;; Two values: the car and the cdr of a pair.
(define (car+cdr pair)
  (if (pair? pair) (values (car pair) (cdr pair)) (%wrong-type 'car+cdr "a pair" pair)))

;; What is left after count pairs. A long walk is left to list-tail, which skips the turns of a
;; circular list.
(define (%drop who list count)
  (%check-count who count)
  (if (and (> count 100000) (circular-list? list))
      (list-tail list count)
      (let walk ((rest list) (left count))
        (cond ((eq? left 0) rest)
              ((pair? rest) (walk (cdr rest) (- left 1)))
              (else (%too-short who list count))))))

;;; A new list of the first count elements.
(define (take list count)
  (%drop 'take list count)
  (list-head list count))

;;; A list without its first count elements.
(define (drop list count) (%drop 'drop list count))

;;; Two values: what take gives, and what drop gives.
(define (split-at list count)
  (let ((rest (%drop 'split-at list count))) (values (list-head list count) rest)))

;;; A new list of the elements from the start index up to but not including the end.
(define (sublist list start end)
  (%check-count 'sublist start)
  (%drop 'sublist list end)
  (if (> start end) (%error 'sublist "the start is after the end:" start end))
  (list-head (list-tail list start) (- end start)))

;; How many elements come before the last count of them.
(define (%count-before who list count)
  (%check-count who count)
  (let ((total (%pair-count list)))
    (cond ((not total) (%wrong-type who "a list that is not circular" list))
          ((< total count) (%too-short who list count))
          (else (- total count)))))

;;; The last count elements of a list.
(define (take-right list count) (list-tail list (%count-before 'take-right list count)))

;;; A new list of all but the last count elements.
(define (drop-right list count) (list-head list (%count-before 'drop-right list count)))

;;; A new list of all but the last element.
(define (except-last-pair list) (list-head list (%count-before 'except-last-pair list 1)))

;;; The last element of a list.
(define (last list) (list-ref list (%count-before 'last list 1)))

;;; The lists in a list, appended.
(define (concatenate lists)
  (%check-list 'concatenate lists)
  (%join 'concatenate append lists))

;;; The elements of a list in the opposite order, followed by the tail.
(define (append-reverse list tail)
  (%check-list 'append-reverse list)
  (%fold-one cons tail list))

;;; A list of the lists of the elements at each position, as far as the shortest list.
(define (zip first . others) (%map 'zip list first others))

(define (%unzip who rows width)
  (%check-list who rows)
  (apply values
         (%tabulate who width (lambda (index) (%map-one (lambda (row) (%list-element who row index)) rows)))))

;;; The list of the first elements of a list of lists.
(define (unzip1 rows) (%unzip 'unzip1 rows 1))

;;; Two values: the lists of the first and of the second elements of a list of lists.
(define (unzip2 rows) (%unzip 'unzip2 rows 2))

;;; Like unzip2, with three values.
(define (unzip3 rows) (%unzip 'unzip3 rows 3))

;;; Like unzip2, with four values.
(define (unzip4 rows) (%unzip 'unzip4 rows 4))

;;; Like unzip2, with five values.
(define (unzip5 rows) (%unzip 'unzip5 rows 5))
