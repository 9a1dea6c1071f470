;; Trees, tagged data and the other names that the course's files take for granted.

;;; A tree, from the datum at its root and a list of its children.
(define (make-tree datum children) (cons datum children))

;;; The same as make-tree.
(define make-node make-tree)

;;; The datum at the root of a tree.
(define (datum tree) (if (pair? tree) (car tree) (%wrong-type 'datum "a tree" tree)))

;;; The list of the trees below the root of a tree.
(define (children tree) (if (pair? tree) (cdr tree) (%wrong-type 'children "a tree" tree)))

;;; The contents, marked with a type.
(define (attach-tag tag contents) (cons tag contents))

;;; The type that attach-tag gave.
(define (type-tag tagged) (if (pair? tagged) (car tagged) (%wrong-type 'type-tag "a tagged datum" tagged)))

;;; The value that attach-tag marked.
(define (contents tagged) (if (pair? tagged) (cdr tagged) (%wrong-type 'contents "a tagged datum" tagged)))

;;; Whether the value is anything but a pair.
(define (atom? value) (not (pair? value)))

;;; The item of a list at an index, counted from zero.
(define (nth index items) (list-ref items index))

;;; The same as quotient.
(define div berkeley:quotient)

;;; 1 if both signals are 1, and otherwise 0.
(define (logical-and one other) (if (= one other 1) 1 0))

;;; The number that follows another in a short cycle of pseudo-random integers.
(define (rand-update number) (modulo (+ 26 (* 27 number)) 127))

;;; (repeat count body ...) evaluates the body so many times, and gives done.
(define-syntax repeat
  (syntax-rules () ((_ count body ...) (do ((left count (- left 1))) ((<= left 0) 'done) body ...))))

;;; Like the default load. If obj.scm, simply.scm, berkeley.scm or concurrency.scm is not found, it
;;; does nothing, since what they define is built in.
(define (berkeley:load name . environment)
  (define (is-named? file) (or (string=? name file) (string-suffix? (string-append "/" file) name)))
  (if (and (string? name) (any is-named? '("obj.scm" "simply.scm" "berkeley.scm" "concurrency.scm")))
      (guard (problem ((file-error? problem) (if #f #f))) (apply load name environment))
      (apply load name environment)))
