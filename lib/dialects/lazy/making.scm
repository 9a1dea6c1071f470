;; Procedures that make lazy lists. Each computes one cell, and promises the rest.
;;
;; A procedure of the program's is lazy, so in (procedure (! element)) the element is forced only if the
;; procedure needs it. A walk names a cell's parts before it forces anything, and so holds no cell.

(define-syntax %list-case
  (syntax-rules ()
    ((_ who items if-empty ((element rest) if-cell ...))
     (let ((cell (! items)))
       (cond ((pair? cell) (let ((element (car cell)) (rest (cdr cell))) if-cell ...))
             ((null? cell) if-empty)
             (else (%wrong-type who "a list" cell)))))))

;; Calls next with the elements and the tails of lists that are walked in step, or calls end.
(define (%in-step who lists end next)
  (let ((cells (map (lambda (items) (%list-case who items '() ((element rest) (cons element rest)))) lists)))
    (cond ((every pair? cells) (next (map car cells) (map cdr cells)))
          ((every null? cells) (end))
          (else (%error who "the lists must have the same length")))))

;;; A lazy list of what the procedure gives for the elements of lists, in step.
(define (lazy:map procedure items . others)
  (%check-procedure 'map procedure)
  (if (null? others)
      (let walk ((items items))
        (%list-case 'map items '() ((element rest) (cons (delay (procedure (! element))) (delay (walk rest))))))
      (let walk ((lists (cons items others)))
        (%in-step 'map lists list
                  (lambda (elements tails) (cons (delay (%call-lazily procedure elements)) (delay (walk tails))))))))

;; A lazy list of the parts that choose gives for the elements: each time a list of one, or #f. A running
;; promise keeps what it captured, so it captures a cursor, which moves past the elements left out.
(define (%chosen who choose items)
  (let scan ((cursor (list items)))
    (%list-case who (car cursor)
      '()
      ((element rest)
       (let ((choice (choose element)))
         (cond (choice (let ((cursor (list rest))) (cons (car choice) (delay (scan cursor)))))
               (else (set-car! cursor rest) (scan cursor))))))))

(define (%kept who keep? items) (%chosen who (lambda (element) (and (keep? element) (list element))) items))

;;; A lazy list of the elements for which the predicate is true.
(define (lazy:filter predicate items)
  (%check-procedure 'filter predicate)
  (%kept 'filter (lambda (element) (predicate (! element))) items))

;;; A lazy list of the elements for which the predicate is false.
(define (filter-not predicate items)
  (%check-procedure 'filter-not predicate)
  (%kept 'filter-not (lambda (element) (not (predicate (! element)))) items))

;;; Like map, without the results that are #f.
(define (lazy:filter-map procedure . lists) (%kept 'filter-map ! (apply lazy:map procedure lists)))

;;; Two lazy lists: the elements for which the predicate is true, and the others.
(define (lazy:partition predicate items) (values (lazy:filter predicate items) (filter-not predicate items)))

;;; A lazy list without the elements that are equal to an earlier one.
(define (remove-duplicates items [same? lazy:equal?] #:key [key identity])
  (define seen '())
  (%kept 'remove-duplicates
         (lambda (element)
           (let ((mark (key (! element))))
             (and (not (any (lambda (other) (same? other mark)) seen)) (begin (set! seen (cons mark seen)) #t))))
         items))

;;; A lazy list without the first element that is equal to the value.
(define (lazy:remove value items [same? lazy:equal?])
  (let walk ((items items))
    (%list-case 'remove items
      '()
      ((element rest) (if (same? value (! element)) (! rest) (cons element (delay (walk rest))))))))

;;; Like remove, with eq?.
(define (remq value items) (lazy:remove value items eq?))

;;; Like remove, with eqv?.
(define (remv value items) (lazy:remove value items eqv?))

;;; A lazy list without any element that is equal to one of the values.
(define (remove* values items [same? lazy:equal?])
  (%kept 'remove* (lambda (element) (not (lazy:member (! element) values same?))) items))

;;; Like remove*, with eq?.
(define (remq* values items) (remove* values items eq?))

;;; Like remove*, with eqv?.
(define (remv* values items) (remove* values items eqv?))

;;; A lazy list of the elements of the lists, none of which is evaluated until it is reached.
(define-syntax lazy:append (%macro-transformer (%taking-lazily '%append) #t))

(define (%append . lists)
  (cond ((null? lists) '())
        ((null? (cdr lists)) (! (car lists)))
        (else (let ((others (cdr lists))) (%followed-by 'append (car lists) (lambda () (apply %append others)))))))

(define (%followed-by who items more)
  (%list-case who items (more) ((element rest) (cons element (delay (%followed-by who rest more))))))

;;; Like append, but the last argument is a lazy list of further lists.
(define (append* first . others) (%joined 'append* (! (apply cons* first others))))

(define (%joined who lists)
  (let scan ((cursor (list lists)))
    (%list-case who (car cursor)
      '()
      ((items rest)
       (cond ((null? (! items)) (set-car! cursor rest) (scan cursor))
             (else (let ((cursor (list rest))) (%followed-by who items (lambda () (scan cursor))))))))))

;;; A lazy list of the elements of the lists that the procedure gives.
(define (lazy:append-map procedure . lists) (%joined 'append-map (apply lazy:map procedure lists)))

;;; A lazy list of the leaves of a tree of pairs.
(define (flatten tree)
  (let walk ((pending (list tree)))
    (if (null? pending)
        '()
        (let ((part (! (car pending))) (others (cdr pending)))
          (cond ((pair? part) (walk (cons* (car part) (cdr part) others)))
                ((null? part) (walk others))
                (else (cons part (delay (walk others)))))))))

;;; The endless list that repeats the operands.
(define-syntax cycle (%macro-transformer (%taking-lazily '%cycle) #t))

(define (%cycle first . others)
  (letrec ((whole (%followed-by 'cycle (cons first others) (lambda () whole)))) whole))

;;; A lazy list of the first elements of a list. The count comes first, unlike that of drop.
(define lazy:take
  (lambda (count (items lazy-memo))
    (%stream-check-natural 'take "count" count)
    (let walk ((items (%held items)) (left count))
      (if (= left 0)
          '()
          (%list-case 'take items
            (%too-short 'take "count" count (- count left))
            ((element rest) (cons element (delay (walk rest (- left 1))))))))))

;;; Two lazy lists: so many of the first elements of a list, and the others.
(define (lazy:split-at items count) (values (lazy:take count items) (%tail 'split-at items count)))

;;; A lazy list of the first elements, as long as the predicate is true of them.
(define (takef items predicate)
  (%list-case 'takef items
    '()
    ((element rest) (if (predicate (! element)) (cons element (delay (takef rest predicate))) '()))))

;;; A lazy list with a separator between each two elements.
(define (add-between items separator)
  (define (after items)
    (%list-case 'add-between items '() ((element rest) (cons* separator element (delay (after rest))))))
  (%list-case 'add-between items '() ((element rest) (cons element (delay (after rest))))))

;;; A lazy list of the numbers from a start, or 0, up to but not including an end, which may be +inf.0.
(define range
  (case-lambda
    ((end) (range 0 end 1))
    ((start end) (range start end 1))
    ((start end step)
     (for-each (lambda (number) (%stream-check-real 'range number)) (list start end step))
     (let from ((next start))
       (if (if (negative? step) (> next end) (< next end)) (cons next (delay (from (+ next step)))) '())))))

;;; A lazy list of what the procedure gives for each index below the count.
(define (build-list count procedure)
  (%stream-check-natural 'build-list "count" count)
  (lazy:map procedure (range count)))

;;; Folds lists from the right. The procedure's last argument is not computed unless it is needed.
(define foldr
  (lambda (procedure (initial lazy-memo) items . others)
    (if (null? others)
        (let walk ((items items))
          (%list-case 'foldr items initial ((element rest) (procedure (! element) (walk rest)))))
        (let walk ((lists (cons items others)))
          (%in-step 'foldr lists (lambda () initial)
                    (lambda (elements tails)
                      (%call-lazily procedure (append elements (list (delay (walk tails)))))))))))
