;; Procedures that walk lazy lists. Each forces only as much as its answer needs.

(define (%too-short who noun wanted length)
  (%error who (racket:format "~a ~a is past the end of a list of ~a element~a"
                             noun wanted length (if (= length 1) "" "s"))))

(define (%tail who items count)
  (%stream-check-natural who "count" count)
  (let walk ((items items) (position 0))
    (if (= position count)
        (! items)
        (%list-case who items (%too-short who "count" count position) ((element rest) (walk rest (+ position 1)))))))

(define (%element who items index)
  (%stream-check-natural who "index" index)
  (let walk ((items items) (position 0))
    (%list-case who items
      (%too-short who "index" index position)
      ((element rest) (if (= position index) (! element) (walk rest (+ position 1)))))))

;;; The element of a list at an index, counted from zero.
(define (lazy:list-ref items index) (%element 'list-ref items index))

;;; What is left of a list after a count of its elements.
(define (lazy:list-tail items count) (%tail 'list-tail items count))

;;; The same as list-tail.
(define (lazy:drop items count) (%tail 'drop items count))

;;; Whether the value is a list that ends. Its elements are not forced.
(define (lazy:list? value) (let ((value (! value))) (if (pair? value) (lazy:list? (cdr value)) (null? value))))

;;; The number of elements in a list. They are not forced.
(define (lazy:length items)
  (let walk ((items items) (count 0)) (%list-case 'length items count ((element rest) (walk rest (+ count 1))))))

;;; A list of the elements in the opposite order. They are not forced.
(define (lazy:reverse items)
  (let walk ((items items) (reversed '()))
    (%list-case 'reverse items reversed ((element rest) (walk rest (cons element reversed))))))

;;; The last pair of a list.
(define (lazy:last-pair items)
  (if (not (pair? items)) (%wrong-type 'last-pair "a pair" items))
  (let ((rest (! (cdr items)))) (if (pair? rest) (lazy:last-pair rest) items)))

;;; The last element of a list.
(define (lazy:last items)
  (if (pair? items) (lazy:car (lazy:last-pair items)) (%wrong-type 'last "a list that is not empty" items)))

;;; Folds lists from the left. The procedure's last argument is the result so far.
(define (foldl procedure initial items . others)
  (if (null? others)
      (let walk ((items items) (result initial))
        (%list-case 'foldl items result ((element rest) (walk rest (procedure (! element) result)))))
      (let walk ((lists (cons items others)) (result initial))
        (%in-step 'foldl lists (lambda () result)
                  (lambda (elements tails) (walk tails (%call-lazily procedure (append elements (list result)))))))))

;; Gives the first result that stops, or else the last one.
(define (%until who stops? result procedure lists)
  (%check-procedure who procedure)
  (%in-step who lists (lambda () result)
            (lambda (elements tails)
              (let ((result (%call-lazily procedure elements)))
                (if (stops? result) result (%until who stops? result procedure tails))))))

;;; Calls a procedure on the elements of lists, in step.
(define (lazy:for-each procedure items . others)
  (%until 'for-each (lambda (result) #f) #f procedure (cons items others))
  (if #f #f))

;;; Whether the predicate is true of all the elements of lists. It stops at the first #f.
(define (andmap predicate items . others) (%until 'andmap not #t predicate (cons items others)))

;;; The first true result of the predicate on the elements of lists, or #f.
(define (ormap predicate items . others) (%until 'ormap identity #f predicate (cons items others)))

;;; How many elements the predicate is true of.
(define (lazy:count predicate . lists) (lazy:length (apply lazy:filter-map predicate lists)))

(define (%search who predicate items)
  (%list-case who items
    #f
    ((element rest) (if (predicate (! element)) (cons element rest) (%search who predicate rest)))))

;;; The tail of a list from the first element for which the predicate is true, or #f.
(define (memf predicate items) (%search 'memf predicate items))

;;; The tail of a list from the first element for which the predicate is false.
(define (dropf items predicate) (or (%search 'dropf (lambda (element) (not (predicate element))) items) '()))

;;; The first element for which the predicate is true, or #f.
(define (findf predicate items) (let ((tail (%search 'findf predicate items))) (and tail (lazy:car tail))))

;;; The tail of a list from the first element that is equal to the value, or #f.
(define (lazy:member value items [same? lazy:equal?]) (%search 'member (lambda (element) (same? value element)) items))

;;; Like member, with eq?.
(define (lazy:memq value items) (%search 'memq (lambda (element) (eq? value element)) items))

;;; Like member, with eqv?.
(define (lazy:memv value items) (%search 'memv (lambda (element) (eqv? value element)) items))

(define (%entry who predicate entries)
  (define (matches? entry) (if (pair? entry) (predicate (lazy:car entry)) (%wrong-type who "a list of pairs" entry)))
  (let ((tail (%search who matches? entries))) (and tail (lazy:car tail))))

;;; The first pair in a list for whose car the predicate is true, or #f.
(define (assf predicate entries) (%entry 'assf predicate entries))

;;; The first pair in a list whose car is equal to the key, or #f.
(define (lazy:assoc key entries [same? lazy:equal?]) (%entry 'assoc (lambda (other) (same? key other)) entries))

;;; Like assoc, with eq?.
(define (lazy:assq key entries) (%entry 'assq (lambda (other) (eq? key other)) entries))

;;; Like assoc, with eqv?.
(define (lazy:assv key entries) (%entry 'assv (lambda (other) (eqv? key other)) entries))

;;; The index of the first element for which the predicate is true, or #f.
(define (index-where items predicate)
  (let walk ((items items) (index 0))
    (%list-case 'index-where items #f ((element rest) (if (predicate (! element)) index (walk rest (+ index 1)))))))

;;; The index of the first element that is equal to the value, or #f.
(define (index-of items value [same? lazy:equal?]) (index-where items (lambda (element) (same? element value))))

;; A procedure of ordinary lists, for lazy ones that end.
(define-syntax %on-whole-lists
  (syntax-rules ()
    ((_ procedure)
     (lambda arguments (apply procedure (map (lambda (each) (if (pair? each) (!!list each) each)) arguments))))))

;;; Like Racket's sort, after forcing the list and its elements.
(define lazy:sort (%on-whole-lists racket:sort))

;;; Like Racket's list->string, after forcing the list and its elements.
(define lazy:list->string (%on-whole-lists racket:list->string))

;;; Like Racket's argmin, after forcing the list and its elements.
(define lazy:argmin (%on-whole-lists racket:argmin))

;;; Like Racket's argmax, after forcing the list and its elements.
(define lazy:argmax (%on-whole-lists racket:argmax))

;;; Like Racket's take-right, after forcing the list and its elements.
(define lazy:take-right (%on-whole-lists racket:take-right))

;;; Like Racket's drop-right, after forcing the list and its elements.
(define lazy:drop-right (%on-whole-lists racket:drop-right))

;;; Like Racket's takef-right, after forcing the list and its elements.
(define lazy:takef-right (%on-whole-lists racket:takef-right))

;;; Like Racket's dropf-right, after forcing the list and its elements.
(define lazy:dropf-right (%on-whole-lists racket:dropf-right))

;;; Like Racket's splitf-at, after forcing the list and its elements.
(define lazy:splitf-at (%on-whole-lists racket:splitf-at))

;;; Like Racket's split-at-right, after forcing the list and its elements.
(define lazy:split-at-right (%on-whole-lists racket:split-at-right))

;;; Like Racket's list-set, after forcing the list and its elements.
(define lazy:list-set (%on-whole-lists racket:list-set))

;;; Like Racket's list-update, after forcing the list and its elements.
(define lazy:list-update (%on-whole-lists racket:list-update))

;;; Like Racket's shuffle, after forcing the list and its elements.
(define lazy:shuffle (%on-whole-lists racket:shuffle))

;;; Like Racket's permutations, after forcing the list and its elements.
(define lazy:permutations (%on-whole-lists racket:permutations))

;;; Like Racket's combinations, after forcing the list and its elements.
(define lazy:combinations (%on-whole-lists racket:combinations))

;;; Like Racket's cartesian-product, after forcing the list and its elements.
(define lazy:cartesian-product (%on-whole-lists racket:cartesian-product))

;;; Like Racket's group-by, after forcing the list and its elements.
(define lazy:group-by (%on-whole-lists racket:group-by))

;;; Like Racket's check-duplicates, after forcing the list and its elements.
(define lazy:check-duplicates (%on-whole-lists racket:check-duplicates))
