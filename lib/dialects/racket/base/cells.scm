;; Boxes and mutable pairs. Every pair in Tarry can be changed, and those that the sicp and R6RS
;; libraries make are ordinary ones, so whatever takes an mcons apart takes an ordinary pair too.

;;; A new box that holds a value.
(define (box value) (%record 'box value))

;;; The same as box.
(define box-immutable box)

;;; Whether the value is a box.
(define (box? value) (%record-is? value 'box))

;;; The value in a box.
(define (unbox box) (%record-ref box 'box 0 'unbox))

;;; Replaces the value in a box.
(define (set-box! box value) (%record-set! box 'box 0 value 'set-box!))

;;; Replaces the value in a box if it is eq? to the old one, and tells whether it did.
(define (box-cas! box old new) (and (eq? (unbox box) old) (begin (set-box! box new) #t)))

;;; A new mutable pair.
(define (mcons first second)
  (if (%pairs-are-mutable?) (cons first second) (%record 'mpair first second)))

;;; Whether the value is a pair that mcons made.
(define (mpair? value) (or (%record-is? value 'mpair) (and (pair? value) (%pairs-are-mutable?))))

(define-syntax %either-pair
  (syntax-rules ()
    ((_ who pair if-mutable if-ordinary)
     (cond ((%record-is? pair 'mpair) if-mutable)
           ((pair? pair) if-ordinary)
           (else (%wrong-type who "a mutable pair" pair))))))

;;; The first part of a mutable pair.
(define (mcar pair) (%either-pair 'mcar pair (%record-ref pair 'mpair 0 'mcar) (car pair)))

;;; The second part of a mutable pair.
(define (mcdr pair) (%either-pair 'mcdr pair (%record-ref pair 'mpair 1 'mcdr) (cdr pair)))

;;; Replaces the first part of a mutable pair.
(define (set-mcar! pair value)
  (%either-pair 'set-mcar! pair (%record-set! pair 'mpair 0 value 'set-mcar!) (set-car! pair value)))

;;; Replaces the second part of a mutable pair.
(define (set-mcdr! pair value)
  (%either-pair 'set-mcdr! pair (%record-set! pair 'mpair 1 value 'set-mcdr!) (set-cdr! pair value)))

;; The pairs of a mutable list, or #f if it is dotted or circular.
(define (%mutable-pairs list)
  (let next ((rest list) (slow list) (step? #f) (pairs '()))
    (cond ((null? rest) (reverse pairs))
          ((or (not (or (mpair? rest) (pair? rest))) (and step? (eq? (mcdr rest) slow))) #f)
          (else (next (mcdr rest) (if step? (mcdr slow) slow) (not step?) (cons rest pairs))))))

(define (%checked-pairs who list) (or (%mutable-pairs list) (%wrong-type who "a mutable list" list)))

(define (%mutable->list who list) (map mcar (%checked-pairs who list)))
