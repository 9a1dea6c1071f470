;; Searching lists. A search looks only as far as it must, so it does not check the list first, and
;; it accepts a circular list that holds what is wanted.

;; Walks the pairs of a list until the test is true, and binds its value for the result.
;; Whether the list is circular is asked once, when a search has gone on for long.
(define-syntax %list-search
  (syntax-rules ()
    ((_ who list (pair index) test (found result) if-absent)
     (let ((whole list))
       (let next ((pair whole) (index 0))
         (cond ((pair? pair)
                (if (eq? index 100000) (%refuse-circular who pair))
                (let ((found test)) (if found result (next (cdr pair) (+ index 1)))))
               ((null? pair) if-absent)
               (else (%wrong-type who "a list" whole))))))))

(define (%refuse-circular who list)
  (if (circular-list? list) (%wrong-type who "a list that is not circular" list)))

(define (%find-tail who wanted? list)
  (%check-procedure who wanted?)
  (%list-search who list (pair index) (wanted? (car pair)) (found pair) #f))

;;; The part of a list that starts with the first element to satisfy a predicate, or #f.
(define (find-tail wanted? list) (%find-tail 'find-tail wanted? list))

;;; The first element of a list that satisfies a predicate, or #f.
(define (find wanted? list)
  (let ((tail (%find-tail 'find wanted? list))) (and tail (car tail))))

;;; Like find, but the list comes first.
(define (list-search-positive list wanted?)
  (let ((tail (%find-tail 'list-search-positive wanted? list))) (and tail (car tail))))

;;; The part of the list that starts with a value equal? to this one, or #f. Another comparison may
;;; be given.
(define member
  (case-lambda
    ((value list) (%member value list))
    ((value list same?)
     (%check-procedure 'member same?)
     (%list-search 'member list (pair index) (same? value (car pair)) (found pair) #f))))

(define (%entry-key who entry list)
  (if (pair? entry) (car entry) (%wrong-type who "a list of pairs" list)))

;;; The first pair in the list whose car is equal? to the key, or #f. Another comparison may be given.
(define assoc
  (case-lambda
    ((key list) (%assoc key list))
    ((key list same?)
     (%check-procedure 'assoc same?)
     (%list-search 'assoc list (pair index) (same? key (%entry-key 'assoc (car pair) list))
                   (found (car pair))
                   #f))))

;; Calls the procedure on the elements at each position until it gives something whose truth is
;; stop-on, or the lists end. Then (finish last-result index) is called, with #f as the index at the end.
(define (%search-rows who procedure lists stop-on finish)
  (%check-procedure who procedure)
  (let next ((rests lists) (index 0) (result (not stop-on)))
    (cond ((%all-pairs? rests)
           (if (eq? index 100000) (%check-lists who procedure lists))
           (let ((result (apply procedure (%cars rests '()))))
             (if (eq? (not result) stop-on)
                 (next (%cdrs rests) (+ index 1) result)
                 (finish result index))))
          (else
           (%map-two (lambda (rest list) (if (not (or (pair? rest) (null? rest))) (%wrong-type who "a list" list)))
                     rests lists)
           (finish result #f)))))

(define (%last-pair? pair) (null? (cdr pair)))

;;; The first true value that a predicate gives for the elements at a position, or #f.
(define any
  (case-lambda
    ((test list)
     (%check-procedure 'any test)
     (%list-search 'any list (pair index) (or (%last-pair? pair) (test (car pair)))
                   (found (if (%last-pair? pair) (test (car pair)) found))
                   #f))
    ((test list . others)
     (%search-rows 'any test (cons list others) #t (lambda (result index) result)))))

;;; #f if a predicate gives that for the elements at some position, and otherwise its last value,
;;; or #t if there are no elements.
(define every
  (case-lambda
    ((test list)
     (%check-procedure 'every test)
     (%list-search 'every list (pair index) (or (%last-pair? pair) (not (test (car pair))))
                   (found (and (%last-pair? pair) (test (car pair))))
                   #t))
    ((test list . others)
     (%search-rows 'every test (cons list others) #f (lambda (result index) result)))))

;;; The first position at which the elements satisfy a predicate, or #f.
(define list-index
  (case-lambda
    ((wanted? list)
     (%check-procedure 'list-index wanted?)
     (%list-search 'list-index list (pair index) (wanted? (car pair)) (found index) #f))
    ((wanted? list . others)
     (%search-rows 'list-index wanted? (cons list others) #t (lambda (result index) index)))))

;; How many elements at the start of a list give a result whose truth is as stated.
(define (%prefix-length who test truth list)
  (%check-procedure who test)
  (%list-search who list (pair index) (eq? (not (test (car pair))) truth) (found index) (length list)))

;;; The elements of a list before the first that does not satisfy a predicate.
(define (take-while keep? list) (list-head list (%prefix-length 'take-while keep? #t list)))

;;; The part of a list that starts with the first element not to satisfy a predicate.
(define (drop-while drop? list) (list-tail list (%prefix-length 'drop-while drop? #t list)))

;;; Two values: what take-while gives, and what drop-while gives.
(define (span keep? list) (split-at list (%prefix-length 'span keep? #t list)))

;;; Like span, but the list is divided at the first element that satisfies the predicate.
(define (break stop? list) (split-at list (%prefix-length 'break stop? #f list)))
