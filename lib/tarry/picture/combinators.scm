;; Painters made from painters.

(define (transformed who painter origin corner1 corner2)
  (check-painter who painter)
  (let ((inner (relative-frame who origin corner1 corner2)))
    (lambda (frame) (painter (inner frame)))))

;;; The painter that draws another in the part of its frame that has this origin, this corner at the
;;; end of the first edge, and this one at the end of the second. With no painter, it gives the
;;; procedure that does so to any.
(define transform-painter
  (case-lambda
    ((painter origin corner1 corner2) (transformed 'transform-painter painter origin corner1 corner2))
    ((origin corner1 corner2)
     (relative-frame 'transform-painter origin corner1 corner2)
     (lambda (painter) (transformed 'transform-painter painter origin corner1 corner2)))))

;;; The painter mirrored from left to right.
(define (flip-horiz painter) (transformed 'flip-horiz painter '(1 . 0) '(0 . 0) '(1 . 1)))

;;; The painter upside down.
(define (flip-vert painter) (transformed 'flip-vert painter '(0 . 1) '(1 . 1) '(0 . 0)))

;;; The painter given a quarter turn, counterclockwise.
(define (rotate90 painter) (transformed 'rotate90 painter '(1 . 0) '(1 . 1) '(0 . 0)))

;;; The painter given a half turn.
(define (rotate180 painter) (transformed 'rotate180 painter '(1 . 1) '(0 . 1) '(1 . 0)))

;;; The painter given a quarter turn, clockwise.
(define (rotate270 painter) (transformed 'rotate270 painter '(0 . 1) '(0 . 0) '(1 . 1)))

;;; The painter that draws each of some painters in turn, in the whole of its frame.
(define (superpose . painters)
  (for-each (lambda (painter) (check-painter 'superpose painter)) painters)
  (lambda (frame) (for-each (lambda (painter) (painter frame)) painters)))

(define (column who painter left right) (transformed who painter (cons left 0) (cons right 0) (cons left 1)))

(define (row who painter bottom top) (transformed who painter (cons 0 bottom) (cons 1 bottom) (cons 0 top)))

;;; The painter that draws one painter in the left half of its frame and another in the right.
(define (beside left right) (superpose (column 'beside left 0 1/2) (column 'beside right 1/2 1)))

;;; The painter that draws one painter in the bottom half of its frame and another in the top.
(define (below bottom top) (superpose (row 'below top 1/2 1) (row 'below bottom 0 1/2)))

;;; The painter that draws three painters side by side.
(define (beside3 left middle right)
  (superpose (column 'beside3 left 0 1/3) (column 'beside3 middle 1/3 2/3) (column 'beside3 right 2/3 1)))

;;; The painter that draws three painters one above another.
(define (above3 top middle bottom)
  (superpose (row 'above3 top 2/3 1) (row 'above3 middle 1/3 2/3) (row 'above3 bottom 0 1/3)))

;; Each level is built from the one before: its split to the right, its split upwards, and its corner.
(define (splits who painter depth receive)
  (check-painter who painter)
  (%stream-check-natural who "depth" depth)
  (let deepen ((level 0) (right painter) (up painter) (corner painter))
    (if (= level depth)
        (receive right up corner)
        (let ((side (below right right)) (top (beside up up)))
          (deepen (+ level 1) (beside painter side) (below painter top)
                  (below (beside painter side) (beside top corner)))))))

;;; The painter with two smaller copies to its right, and two to the right of each, to a depth.
(define (right-split painter depth) (splits 'right-split painter depth (lambda (right up corner) right)))

;;; The painter with two smaller copies above it, and two above each, to a depth.
(define (up-split painter depth) (splits 'up-split painter depth (lambda (right up corner) up)))

;;; The painter at the bottom left, split upwards, to the right and towards the far corner, to a depth.
(define (corner-split painter depth) (splits 'corner-split painter depth (lambda (right up corner) corner)))

;;; Four mirrored corner splits, whose copies shrink from the middle to the edges.
(define (square-limit painter depth)
  (splits 'square-limit painter depth
          (lambda (right up corner)
            (below (beside (rotate180 corner) (flip-vert corner)) (beside (flip-horiz corner) corner)))))
