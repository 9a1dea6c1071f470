;; Squares of colour, which become one image under the lines.

;;; Colors the square at this column and row, counted from the turtle's start. It lies under any lines.
(define (pixel column row name)
  (define (edge index) (* %pixel-size (exact (floor (%picture-number 'pixel index)))))
  (let ((left (edge column)) (bottom (edge row)) (colour (%picture-colour 'pixel name)))
    (when (and (<= (- %screen-size) left %screen-size) (<= (- %screen-size) bottom %screen-size))
      (set! %pixels (cons (vector left bottom %pixel-size colour) %pixels))
      (%changed!))))

;;; Sets the side of the squares that pixel colors.
(define (pixelsize size)
  (if (not (and (integer? size) (<= 1 size %screen-size)))
      (%wrong-type 'pixelsize "a whole number from 1 to 1000" size))
  (set! %pixel-size (exact size)))

;;; How many squares of pixel fit across the screen, which is 1000 steps wide.
(define (screen_width) (quotient %screen-size %pixel-size))

;;; How many squares of pixel fit up the screen, which is 1000 steps high.
(define (screen_height) (quotient %screen-size %pixel-size))

;; The pixels as one image, on the coarsest grid that suits them all.
(define (%pixel-image)
  (define (over-pixels combine measure)
    (fold (lambda (each so-far) (combine so-far (measure each))) (measure (car %pixels)) %pixels))
  (define (start axis) (over-pixels min (lambda (each) (vector-ref each axis))))
  (define (end axis) (over-pixels max (lambda (each) (+ (vector-ref each axis) (vector-ref each 2)))))
  (let* ((unit (over-pixels gcd (lambda (each) (vector-ref each 2))))
         (left (start 0)) (bottom (start 1)) (right (end 0)) (top (end 1))
         (width (quotient (- right left) unit))
         (height (quotient (- top bottom) unit))
         (bytes (make-bytevector (* 4 width height) 0)))
    (for-each (lambda (each)
                (let ((column (quotient (- (vector-ref each 0) left) unit))
                      (row (quotient (- top (vector-ref each 1)) unit))
                      (side (quotient (vector-ref each 2) unit)))
                  (do ((up 1 (+ up 1))) ((> up side))
                    (do ((across 0 (+ across 1))) ((= across side))
                      (%set-pixel! bytes (+ (* (- row up) width) column across) (vector-ref each 3))))))
              (reverse %pixels))
    (cons* 'image width height bytes (map inexact (list left bottom right bottom left top)))))
