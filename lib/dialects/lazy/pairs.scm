;; Lazy pairs, vectors and boxes. They are the ordinary ones, with a promise for each part that is
;; not yet a value, so every ordinary list is a lazy list, and so is every stream.

;; What a pair holds for a lazy parameter. The promise has captured the operand just as it was passed,
;; so a look at that tells a value from a suspension and forces nothing.
(define-syntax %held (syntax-rules () ((_ parameter) (%value-or-promise (%unobserved (delay parameter))))))

(define (%value-or-promise promise)
  (let ((operand (%promise-content promise promise)))
    (if (or (number? operand) (null? operand) (pair? operand) (symbol? operand) (boolean? operand)
            (string? operand) (char? operand) (procedure? operand) (vector? operand))
        operand
        promise)))

(define %hold (lambda ((operand lazy-memo)) (%held operand)))

;;; A pair whose parts are not evaluated until they are needed.
(define lazy:cons (lambda ((first lazy-memo) (rest lazy-memo)) (cons (%held first) (%held rest))))

;; The elements of a rest list are always needed. So a procedure that takes any number of lazy operands
;; is a macro where it is called by name, and as a value it keeps the first few lazy.
(define (%taking-lazily receiver)
  (%explicitly-renaming
   (lambda (form rename compare)
     (cond ((not (pair? form)) (list (rename '%lazy-procedure) (rename receiver)))
           ((list? form) (cons (rename receiver) (map (lambda (operand) (list (rename '%hold) operand)) (cdr form))))
           (else (%syntax-error form "a call cannot have a dot among its operands"))))))

(define (%lazy-procedure receiver)
  (case-lambda
    (() (receiver))
    (((a lazy-memo)) (receiver (%held a)))
    (((a lazy-memo) (b lazy-memo)) (receiver (%held a) (%held b)))
    (((a lazy-memo) (b lazy-memo) (c lazy-memo)) (receiver (%held a) (%held b) (%held c)))
    (((a lazy-memo) (b lazy-memo) (c lazy-memo) (d lazy-memo) . others)
     (apply receiver (%held a) (%held b) (%held c) (%held d) others))))

;;; A list whose elements are not evaluated until they are needed.
(define-syntax lazy:list (%macro-transformer (%taking-lazily 'list) #t))

;;; Like list, but the last operand is the rest.
(define-syntax list* (%macro-transformer (%taking-lazily '%list*) #t))

(define (%list* first . others) (! (apply cons* first others)))

;;; A vector whose elements are not evaluated until they are needed.
(define-syntax lazy:vector (%macro-transformer (%taking-lazily 'vector) #t))

;;; The element of a vector at an index, forced.
(define (lazy:vector-ref vector index) (! (vector-ref vector index)))

;;; Changes an element of a vector to a value that is not evaluated until it is needed.
(define lazy:vector-set! (lambda (vector index (value lazy-memo)) (vector-set! vector index (%held value))))

;;; A vector of the elements of a list, which are not forced.
(define (lazy:list->vector items) (list->vector (!list items)))

;;; A box whose content is not evaluated until it is needed.
(define box (lambda ((value lazy-memo)) (racket:box (%held value))))

;;; The content of a box, forced.
(define (unbox box) (! (racket:unbox box)))

;;; Changes the content of a box to a value that is not evaluated until it is needed.
(define set-box! (lambda (box (value lazy-memo)) (racket:set-box! box (%held value))))

;;; Whether two values have the same contents. They are forced as far as the first difference.
(define (lazy:equal? one other)
  (let ((one (! one)) (other (! other)))
    (cond ((eq? one other) #t)
          ((and (pair? one) (pair? other))
           (and (lazy:equal? (car one) (car other)) (lazy:equal? (cdr one) (cdr other))))
          ((and (vector? one) (vector? other)) (lazy:equal? (vector->list one) (vector->list other)))
          ((and (%record-is? one 'box) (%record-is? other 'box)) (lazy:equal? (unbox one) (unbox other)))
          (else (equal? one other)))))

;;; Calls a procedure on the arguments, the last of which is a list of further ones.
(define (lazy:apply procedure argument . arguments)
  (let ((arguments (!list (apply cons* argument arguments))))
    (cond ((not (list? arguments)) (%wrong-type 'apply "a list as its last argument" arguments))
          (else (%call-lazily procedure arguments)))))

;; Each operand that is written out here is suspended if the procedure is lazy.
(define (%call-lazily procedure operands)
  (define-syntax call
    (syntax-rules () ((_ name ...) (apply (lambda (name ...) (procedure (! name) ...)) operands))))
  (case (length operands)
    ((1) (call a))
    ((2) (call a b))
    ((3) (call a b c))
    ((4) (call a b c d))
    (else (apply procedure (map ! operands)))))
