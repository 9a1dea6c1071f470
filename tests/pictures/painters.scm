(import (tarry picture))
(define frame (make-frame (make-vect 1 2) (make-vect 1 2) (make-vect 3 4)))
((frame-coord-map frame) (make-vect 1/2 1)) ;=> (9/2 . 7)
((make-relative-frame (make-vect 1 0) (make-vect 1 1) (make-vect 0 0)) frame) ;=> ((2 . 4) (3 . 4) (-1 . -2))
(vector-scale 2 (vector-sub (vector-add (make-vect 1 2) (make-vect 3 4)) (make-vect 0 1))) ;=> (8 . 10)
(vects->segments '((0 . 0) (1 . 0) (1 . 1))) ;=> (((0 . 0) 1 . 0) ((1 . 0) 1 . 1))
(map vect? (list zero-vector '(1 2) '(1 2 3) 5 frame)) ;=> (#t #t #f #f #f)

(picture-shapes (beside gray (color->painter "Light Blue")))
;=> ((polygon "#969696" 0.0 0.0 0.5 0.0 0.5 1.0 0.0 1.0) (polygon "#add8e6" 0.5 0.0 1.0 0.0 1.0 1.0 0.5 1.0))
;; The rows of an image run from the top, and a shade beyond the range is brought within it.
(picture-shapes (flip-horiz (procedure->painter (lambda (x y) (+ (* 20 x) (* 1000 y))) 2)))
;=> ((image 2 2 #u8(255 255 255 255 255 255 255 255 0 0 0 255 10 10 10 255) 1.0 0.0 0.0 0.0 1.0 1.0))

;; A figure must not be symmetrical, or a flip could not be seen.
(define (points painter)
  (let pair-up ((numbers (append-map (lambda (shape) (filter inexact? (cddr shape))) (picture-shapes painter))))
    (if (null? numbers) '() (cons (map round (list (* 100 (car numbers)) (* 100 (cadr numbers)))) (pair-up (cddr numbers))))))
(lset= equal? (points wave) (points (flip-horiz wave))) ;=> #f

(beside wave 5) ;!! beside expects a painter
(beside (painter->picture wave) wave) ;!! this is a picture, not a painter
(paint '(1 2)) ;!! paint expects a painter
(paint wave 'width 0) ;!! from 1 to 4096
(paint wave 300) ;!! 'width or 'height and a number
(make-vect 'a 1) ;!! make-vect expects a real number
(segments->painter (list (make-vect 0 0))) ;!! segments->painter expects a segment
(paint (lambda (frame) (draw-line (make-vect 0 +nan.0) zero-vector))) ;!! draw-line expects a finite real number
(paint (lambda (frame) (wave 'frame))) ;!! expects a frame
(number->painter 256) ;!! from 0 to 255
(color->painter "rde") ;!! color->painter expects a color
(square-limit wave -1) ;!! the depth is negative
(save-picture wave "wave.gif") ;!! must end in .svg or .png
