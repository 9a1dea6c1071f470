;; Taking lazy pairs apart. Each of these forces the parts on its way, and the one that it gives.

;;; The first part of a pair, forced.
(define (lazy:car pair) (! (car pair)))

;;; The rest of a pair, forced.
(define (lazy:cdr pair) (! (cdr pair)))

(define (%follow who path whole)
  (fold-right (lambda (step part)
                (if (pair? part) (! (step part)) (%wrong-type who "pairs that are nested deeply enough" whole)))
              whole
              path))

;;; The car of the car, forced.
(define (lazy:caar pair) (%follow 'caar (list car car) pair))

;;; The car of the cdr, forced.
(define (lazy:cadr pair) (%follow 'cadr (list car cdr) pair))

;;; The cdr of the car, forced.
(define (lazy:cdar pair) (%follow 'cdar (list cdr car) pair))

;;; The cdr of the cdr, forced.
(define (lazy:cddr pair) (%follow 'cddr (list cdr cdr) pair))

;;; The car of the car of the car, forced.
(define (lazy:caaar pair) (%follow 'caaar (list car car car) pair))

;;; The car of the car of the cdr, forced.
(define (lazy:caadr pair) (%follow 'caadr (list car car cdr) pair))

;;; The car of the cdr of the car, forced.
(define (lazy:cadar pair) (%follow 'cadar (list car cdr car) pair))

;;; The car of the cdr of the cdr, forced.
(define (lazy:caddr pair) (%follow 'caddr (list car cdr cdr) pair))

;;; The cdr of the car of the car, forced.
(define (lazy:cdaar pair) (%follow 'cdaar (list cdr car car) pair))

;;; The cdr of the car of the cdr, forced.
(define (lazy:cdadr pair) (%follow 'cdadr (list cdr car cdr) pair))

;;; The cdr of the cdr of the car, forced.
(define (lazy:cddar pair) (%follow 'cddar (list cdr cdr car) pair))

;;; The cdr of the cdr of the cdr, forced.
(define (lazy:cdddr pair) (%follow 'cdddr (list cdr cdr cdr) pair))

;;; The car of the car of the car of the car, forced.
(define (lazy:caaaar pair) (%follow 'caaaar (list car car car car) pair))

;;; The car of the car of the car of the cdr, forced.
(define (lazy:caaadr pair) (%follow 'caaadr (list car car car cdr) pair))

;;; The car of the car of the cdr of the car, forced.
(define (lazy:caadar pair) (%follow 'caadar (list car car cdr car) pair))

;;; The car of the car of the cdr of the cdr, forced.
(define (lazy:caaddr pair) (%follow 'caaddr (list car car cdr cdr) pair))

;;; The car of the cdr of the car of the car, forced.
(define (lazy:cadaar pair) (%follow 'cadaar (list car cdr car car) pair))

;;; The car of the cdr of the car of the cdr, forced.
(define (lazy:cadadr pair) (%follow 'cadadr (list car cdr car cdr) pair))

;;; The car of the cdr of the cdr of the car, forced.
(define (lazy:caddar pair) (%follow 'caddar (list car cdr cdr car) pair))

;;; The car of the cdr of the cdr of the cdr, forced.
(define (lazy:cadddr pair) (%follow 'cadddr (list car cdr cdr cdr) pair))

;;; The cdr of the car of the car of the car, forced.
(define (lazy:cdaaar pair) (%follow 'cdaaar (list cdr car car car) pair))

;;; The cdr of the car of the car of the cdr, forced.
(define (lazy:cdaadr pair) (%follow 'cdaadr (list cdr car car cdr) pair))

;;; The cdr of the car of the cdr of the car, forced.
(define (lazy:cdadar pair) (%follow 'cdadar (list cdr car cdr car) pair))

;;; The cdr of the car of the cdr of the cdr, forced.
(define (lazy:cdaddr pair) (%follow 'cdaddr (list cdr car cdr cdr) pair))

;;; The cdr of the cdr of the car of the car, forced.
(define (lazy:cddaar pair) (%follow 'cddaar (list cdr cdr car car) pair))

;;; The cdr of the cdr of the car of the cdr, forced.
(define (lazy:cddadr pair) (%follow 'cddadr (list cdr cdr car cdr) pair))

;;; The cdr of the cdr of the cdr of the car, forced.
(define (lazy:cdddar pair) (%follow 'cdddar (list cdr cdr cdr car) pair))

;;; The cdr of the cdr of the cdr of the cdr, forced.
(define (lazy:cddddr pair) (%follow 'cddddr (list cdr cdr cdr cdr) pair))

;;; The first element of a list, forced.
(define (lazy:first items) (%element 'first items 0))

;;; A list without its first element, forced.
(define (rest items) (%tail 'rest items 1))

;;; The second element of a list, forced.
(define (lazy:second items) (%element 'second items 1))

;;; The third element of a list, forced.
(define (lazy:third items) (%element 'third items 2))

;;; The fourth element of a list, forced.
(define (lazy:fourth items) (%element 'fourth items 3))

;;; The fifth element of a list, forced.
(define (lazy:fifth items) (%element 'fifth items 4))

;;; The sixth element of a list, forced.
(define (lazy:sixth items) (%element 'sixth items 5))

;;; The seventh element of a list, forced.
(define (lazy:seventh items) (%element 'seventh items 6))

;;; The eighth element of a list, forced.
(define (lazy:eighth items) (%element 'eighth items 7))

;;; The ninth element of a list, forced.
(define (lazy:ninth items) (%element 'ninth items 8))

;;; The tenth element of a list, forced.
(define (lazy:tenth items) (%element 'tenth items 9))
