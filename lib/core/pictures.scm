;; Pictures, and what the painters, the turtle and plots share. src/picture/value.rs describes a picture's fields.

(define (%make-picture width height view background shapes)
  (%record 'picture width height view background shapes #f))

;;; Whether the value is a picture.
(define (picture? value) (%record-is? value 'picture))

(define (%as-picture who value)
  (cond ((picture? value) value)
        ((procedure? value) ((eval 'painter->picture (environment '(tarry picture))) value))
        (else (%wrong-type who "a picture or a painter" value))))

;;; A list of the shapes in a picture, or of those that a painter draws, such as
;;; (line "#000000" 1 x1 y1 x2 y2).
(define (picture-shapes picture)
  (define (copy part)
    (cond ((string? part) (string-copy part))
          ((and (real? part) (zero? part)) (abs part))
          (else part)))
  (map (lambda (shape)
         (if (eq? (car shape) 'image)
             (map copy shape)
             (cons* (car shape) (%colour->string (cadr shape)) (map copy (cddr shape)))))
       (%record-ref (%as-picture 'picture-shapes picture) 'picture 4 'picture-shapes)))

;;; Writes a picture, or what a painter draws, to a file whose name ends in .svg or .png.
(define (save-picture picture file)
  (if (not (string? file)) (%wrong-type 'save-picture "the name of a file" file))
  (%save-picture 'save-picture (%as-picture 'save-picture picture) file))

(define (%needed value) (if (promise? value) (%needed (force value)) value))

;; A copy of lazy pairs with their parts forced, to a depth, since they may have no end.
(define (%forced-to depth value)
  (let ((value (%needed value)))
    (if (and (pair? value) (> depth 0))
        (cons (%forced-to (- depth 1) (car value)) (%forced-to (- depth 1) (cdr value)))
        value)))

(define (%picture-colour who colour)
  (or (and (string? colour) (%parse-colour colour))
      (and (symbol? colour) (%parse-colour (symbol->string colour)))
      (%wrong-type who "a color, such as \"red\" or \"#ffc0c0\"" colour)))

(define (%colour->string colour)
  (string-append "#" (string-pad-left (number->string colour 16) 6 #\0)))

;; Writes an opaque pixel into the bytes of an image.
(define (%set-pixel! bytes index colour)
  (let ((at (* 4 index)))
    (bytevector-u8-set! bytes at (quotient colour #x10000))
    (bytevector-u8-set! bytes (+ at 1) (remainder (quotient colour #x100) #x100))
    (bytevector-u8-set! bytes (+ at 2) (remainder colour #x100))
    (bytevector-u8-set! bytes (+ at 3) 255)))

;; As a float. Beyond this size, the distance between two coordinates might not be one.
(define (%picture-number who value)
  (if (and (real? value) (< -1e300 value 1e300))
      (inexact value)
      (%wrong-type who "a finite real number" value)))

;; The x y x y ... at the end of a shape.
(define (%shape-coordinates shape)
  (list-tail shape (case (car shape) ((polygon) 2) ((line mark) 3) (else 4))))

;; The box (left bottom right top) that holds another box, or #f, and some shapes.
(define (%shapes-bounds box shapes)
  (let ((box (or box '(+inf.0 +inf.0 -inf.0 -inf.0))))
    (let next ((points '()) (shapes shapes)
               (left (car box)) (bottom (cadr box)) (right (caddr box)) (top (cadddr box)))
      (cond ((pair? points)
             (let ((x (car points)) (y (cadr points)))
               (next (cddr points) shapes (min left x) (min bottom y) (max right x) (max top y))))
            ((pair? shapes) (next (%shape-coordinates (car shapes)) (cdr shapes) left bottom right top))
            ((<= left right) (list left bottom right top))
            (else '(0.0 0.0 0.0 0.0))))))

;; A picture of all that is in a box, in proportion, and this many pixels long within its margin.
(define (%fitted-picture box length background shapes)
  (let* ((width (- (caddr box) (car box)))
         (height (- (cadddr box) (cadr box)))
         (longer (max width height))
         (pixel (if (> longer 1e-300) (/ longer length) 1.0)))
    (define (side extent) (+ 24 (max 40 (exact (round (/ extent pixel))))))
    (define (edge low high side sign) (+ (/ (+ low high) 2) (* sign side pixel 0.5)))
    (let ((across (side width)) (down (side height)))
      (%make-picture across down
                     (list (edge (car box) (caddr box) across -1) (edge (cadr box) (cadddr box) down -1)
                           (edge (car box) (caddr box) across 1) (edge (cadr box) (cadddr box) down 1))
                     background shapes))))
