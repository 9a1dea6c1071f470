;; A reader's own data, painters and combinators mix with the library's, however the data is made.
(import (tarry picture))
(define (make-vect x y) (list x y))
(define xcor-vect car)
(define ycor-vect cadr)
(define (make-frame origin edge1 edge2) (cons origin (cons edge1 edge2)))
(define origin-frame car)
(define edge1-frame cadr)
(define edge2-frame cddr)

(define (place frame x y)
  (define (along part) (+ (part (origin-frame frame)) (* x (part (edge1-frame frame))) (* y (part (edge2-frame frame)))))
  (make-vect (along xcor-vect) (along ycor-vect)))
(define (stroke frame) (draw-line (place frame 0 0) (place frame 1 1/2)))
(define (halve painter)
  (lambda (frame) (painter (make-frame (origin-frame frame) (map (lambda (x) (/ x 2)) (edge1-frame frame)) (edge2-frame frame)))))
(define (lines painter) (map cdddr (picture-shapes painter)))

(lines stroke) ;=> ((0.0 0.0 1.0 0.5))
(lines (below stroke (halve stroke))) ;=> ((0.0 0.5 0.5 0.75) (0.0 0.0 1.0 0.25))
(equal? (lines (halve wave)) (lines (beside wave (superpose)))) ;=> #t

;; What the library gives back, the reader's selectors can read.
((frame-coord-map (make-frame '(1 1) '(2 0) '(0 2))) (make-vect 1 0)) ;=> (3 1)

;; Data that is not pairs and lists is read with the reader's selectors.
(define-record-type point (make-vect x y) point? (x xcor-vect) (y ycor-vect))
(define (make-frame origin edge1 edge2) (lambda (choose) (choose origin edge1 edge2)))
(define (origin-frame frame) (frame (lambda (origin edge1 edge2) origin)))
(define (edge1-frame frame) (frame (lambda (origin edge1 edge2) edge1)))
(define (edge2-frame frame) (frame (lambda (origin edge1 edge2) edge2)))
(lines (beside stroke (flip-vert stroke))) ;=> ((0.0 0.0 0.5 0.5) (0.5 1.0 1.0 0.5))
(lines (segments->painter (list (make-segment (make-vect 0 1) (make-vect 1 0))))) ;=> ((0.0 1.0 1.0 0.0))
(define (xcor-vect vect) (vector-xcor vect))
(draw-line 'here 'there) ;!! draw-line expects a vect

;; A make-frame that is about something else, as in an evaluator, is not used.
(define (make-frame variables values) (cons variables values))
(length (lines mark-of-zorro)) ;=> 3
