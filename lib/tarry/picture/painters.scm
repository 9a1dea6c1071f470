;; Primitive painters: of segments, of flat colour, and of images.

(define (segment-painter who segments)
  (let ((ends (map (lambda (segment)
                     (let ((ends (as-segment who segment)))
                       (cons (as-vect who (car ends)) (as-vect who (cdr ends)))))
                   segments)))
    (lambda (frame)
      (within-frame ('painter frame x-at y-at)
        (let ((sheet (sheet-to-draw-on)))
          (for-each (lambda (ends)
                      (let ((x1 (caar ends)) (y1 (cdar ends)) (x2 (cadr ends)) (y2 (cddr ends)))
                        (draw-segment! who sheet (x-at x1 y1) (y-at x1 y1) (x-at x2 y2) (y-at x2 y2))))
                    ends))))))

;;; The painter that draws a list of segments, given in the unit square.
(define (segments->painter segments)
  (segment-painter 'segments->painter (as-list 'segments->painter "a list of segments" segments)))

;;; The painter that draws a line through a list of vects.
(define (vects->painter vects) (segment-painter 'vects->painter (joined 'vects->painter vects)))

;; Draws the shape that is `start` and then the x y x y ... of some points of the unit square.
(define (draw-in-frame! frame start points)
  (within-frame ('painter frame x-at y-at)
    (define (placed point rest)
      (cons* (%picture-number 'painter (x-at (car point) (cdr point)))
             (%picture-number 'painter (y-at (car point) (cdr point)))
             rest))
    (draw! (sheet-to-draw-on) (append start (fold-right placed '() points)))))

(define (flat-painter colour)
  (lambda (frame) (draw-in-frame! frame (list 'polygon colour) '((0 . 0) (1 . 0) (1 . 1) (0 . 1)))))

(define (grey level) (* #x010101 (exact (round level))))

;;; The painter that fills its frame with a gray, from 0 for black to 255 for white.
(define (number->painter level)
  (if (not (and (real? level) (<= 0 level 255))) (%wrong-type 'number->painter "a number from 0 to 255" level))
  (flat-painter (grey level)))

;;; The painter that fills its frame with a color, such as "red" or "#ffc0c0".
(define (color->painter color) (flat-painter (%picture-colour 'color->painter color)))

(define (image-painter width height bytes)
  (lambda (frame) (draw-in-frame! frame (list 'image width height bytes) '((0 . 0) (1 . 0) (0 . 1)))))

;;; The painter whose gray at each point of the unit square is (shade x y), from 0 to 255; a color
;;; may be given instead. It is sampled on a grid of 100 by 100, or of the size.
(define procedure->painter
  (case-lambda
    ((shade) (procedure->painter shade 100))
    ((shade size)
     (%check-procedure 'procedure->painter shade)
     (if (not (and (exact-integer? size) (<= 1 size 4096)))
         (%wrong-type 'procedure->painter "a size from 1 to 4096" size))
     (let ((bytes (make-bytevector (* 4 size size))) (side (inexact size)))
       (do ((row 0 (+ row 1))) ((= row size) (image-painter size size bytes))
         (do ((column 0 (+ column 1))) ((= column size))
           (let ((level (shade (/ (inexact column) side) (/ (inexact (- size row 1)) side))))
             (%set-pixel! bytes (+ (* row size) column)
                          (cond ((or (string? level) (symbol? level)) (%picture-colour 'procedure->painter level))
                                ((and (real? level) (not (nan? level))) (grey (max 0 (min 255 level))))
                                (else (%error 'procedure->painter "a shade is a number from 0 to 255, not" level)))))))))))

;;; The painter that draws the image in a PNG or JPEG file.
(define (bitmap->painter file)
  (if (not (string? file)) (%wrong-type 'bitmap->painter "the name of a file" file))
  (apply image-painter (%load-bitmap 'bitmap->painter file)))

;;; The painter that fills its frame with black.
(define black (number->painter 0))

;;; The painter that fills its frame with white.
(define white (number->painter 255))

;;; The painter that fills its frame with a middling gray.
(define gray (number->painter 150))

;;; The painter that shades its frame from black at the origin to gray at the far corner.
(define diagonal-shading (procedure->painter (lambda (x y) (* 100 (+ x y)))))
