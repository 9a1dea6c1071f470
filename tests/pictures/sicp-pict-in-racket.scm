#lang racket
;; Where it cannot be seen, a picture prints as it does in Racket.
(require (planet "sicp.ss" ("soegaard" "sicp.plt" 2 1)))
(define slope (segments->painter (list (segment (vect 0 0) (vect 1 1)))))
(define unseen (paint slope #:width 50 #:height 20))
(paint-hi-res slope) ;!! to see it, run in a terminal
;=> (object:image-snip% ... ...)
(displayln unseen) ;=> #(struct:object:image-snip% ... ...)
(picture-shapes (color->painter (new-color 255 0 16))) ;=> '((polygon "#ff0010" 0.0 0.0 1.0 0.0 1.0 1.0 0.0 1.0))

;; The module's own definitions take the place of those that it requires.
(define (make-vect x y) (vector x y))
(define (xcor-vect v) (vector-ref v 0))
(define (ycor-vect v) (vector-ref v 1))
(define (edge frame) (draw-line (frame-origin frame) (vector-add (frame-origin frame) (frame-edge1 frame))))
(picture-shapes (rotate90 edge)) ;=> '((line "#000000" 1 1.0 0.0 1.0 1.0))
