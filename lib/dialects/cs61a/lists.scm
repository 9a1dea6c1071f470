;; Equality, lists and streams. The cdr of a pair is a list or a promise, and a promise gives a list.

;;; Whether two values are the same object, or equal numbers.
(define (cs61a:eq? one other) (or (eq? one other) (and (number? one) (number? other) (= one other))))

;;; The same as eq?.
(define cs61a:eqv? cs61a:eq?)

;;; Whether two values have the same contents. 2 and 2.0 are equal.
(define (cs61a:equal? one other)
  (cond ((eq? one other) #t)
        ((pair? one)
         (and (pair? other) (cs61a:equal? (car one) (car other)) (cs61a:equal? (cdr one) (cdr other))))
        ((number? one) (and (number? other) (= one other)))
        (else (equal? one other))))

;;; Whether the value is a boolean, a number, a symbol, a string or nil.
(define (atom? value) (or (null? value) (boolean? value) (number? value) (symbol? value) (string? value)))

(define-syntax %checked-rest
  (syntax-rules ()
    ((_ who rest)
     (if (or (pair? rest) (null? rest) (promise? rest))
         rest
         (%wrong-type who "a pair, nil or a promise as the rest" rest)))))

;;; A new pair. The rest must be a pair, nil or a promise.
(define (cs61a:cons first rest) (cons first (%checked-rest 'cons rest)))

;;; Changes the rest of a pair to another pair, nil or a promise.
(define (cs61a:set-cdr! pair rest) (set-cdr! pair (%checked-rest 'set-cdr! rest)))

;;; One list with the items of all the lists, in order.
(define (cs61a:append . lists)
  (let ((joined (apply append lists)))
    (if (and (pair? lists) (pair? (cdr lists))) (%checked-rest 'append (last lists)))
    joined))

;;; A list of what the procedure gives for each item of a list.
(define (cs61a:map procedure items . others) (apply map (%called-from-caller procedure) items others))

;;; A list of the items for which the predicate is true.
(define (cs61a:filter predicate items) (filter (%called-from-caller predicate) items))

;;; Combines the items of a list from left to right. There must be at least one.
(define (cs61a:reduce combiner items)
  (%check-procedure 'reduce combiner)
  (if (not (and (pair? items) (list? items))) (%wrong-type 'reduce "a list with at least one item" items))
  (fold-left (%called-from-caller combiner) (car items) (cdr items)))

;;; A promise to evaluate the expression, which must give a pair or nil, when it is first forced.
(define-syntax cs61a:delay (syntax-rules () ((_ expression) (delay (%promised expression)))))

;;; A pair of the first value and a promise of the rest.
(define-syntax cs61a:cons-stream (syntax-rules () ((_ first rest) (cons-stream first (%promised rest)))))

(define (%promised value)
  (if (or (pair? value) (null? value))
      value
      (%error 'force "a promise must give a pair or nil, but this one gave" value)))

;;; The value of a promise, which is computed only once.
(define (cs61a:force promise)
  (if (promise? promise) (force promise) (%wrong-type 'force "a promise" promise)))
