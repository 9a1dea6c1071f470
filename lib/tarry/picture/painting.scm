;; From painters to pictures. A painter draws on the current sheet, a pair whose car is the shapes so
;; far, latest first.

;; What is drawn outside paint is shown when the program or the entry ends.
(define loose-sheet (list '()))

(define current-sheet (make-parameter loose-sheet))

(define (show-loose-sheet)
  (let ((shapes (reverse (car loose-sheet))))
    (set-car! loose-sheet '())
    (%show-picture (%fitted-picture (%shapes-bounds '(0.0 0.0 1.0 1.0) shapes) 480 #f shapes))))

(define (sheet-to-draw-on)
  (let ((sheet (current-sheet)))
    (if (eq? sheet loose-sheet) (%show-later show-loose-sheet))
    sheet))

(define (draw! sheet shape) (set-car! sheet (cons shape (car sheet))))

(define (draw-segment! who sheet x1 y1 x2 y2)
  (draw! sheet (list 'line 0 1 (%picture-number who x1) (%picture-number who y1)
                     (%picture-number who x2) (%picture-number who y2))))

;;; Draws a line from one vect to another. Under paint, the page is the unit square.
(define (draw-line start end)
  (let ((start (as-vect 'draw-line start)) (end (as-vect 'draw-line end)))
    (draw-segment! 'draw-line (sheet-to-draw-on) (car start) (cdr start) (car end) (cdr end))))

(define (check-painter who value)
  (cond ((picture? value)
         (%error who "this is a picture, not a painter; combine painters first, and then paint the result"))
        ((not (procedure? value)) (%wrong-type who "a painter, which is a procedure of a frame" value))))

;; The width and the height among the options of paint.
(define (page-size who options)
  (let next ((options options) (width #f) (height #f))
    (if (null? options)
        (values (or width height 480) (or height width 480))
        (let ((name (%option-name (car options))))
          (if (not (and (memq name '(width height)) (pair? (cdr options))))
              (%error who "after the painter come 'width or 'height and a number, not" (car options)))
          (let ((size (cadr options)))
            (if (not (and (integer? size) (<= 1 size 4096)))
                (%wrong-type who "a whole number of pixels from 1 to 4096" size))
            (if (eq? name 'width)
                (next (cddr options) (exact size) height)
                (next (cddr options) width (exact size))))))))

(define (painted painter options)
  (check-painter 'paint painter)
  (let-values (((width height) (page-size 'paint options)))
    ;; A margin of a few pixels keeps a line on the edge whole.
    (let ((sheet (list '())) (across (/ 4.0 (max width 100))) (up (/ 4.0 (max height 100))))
      (parameterize ((current-sheet sheet)) (painter (unit-frame)))
      (%make-picture width height (list (- across) (- up) (+ 1 across) (+ 1 up)) #f (reverse (car sheet))))))

;;; The picture that a painter draws, which is not shown. It takes the options of paint.
(define (painter->picture painter . options) (painted painter options))

;;; Shows what a painter draws in the unit square, and gives the picture. The options are 'width and
;;; 'height, each followed by a number of pixels.
(define (paint painter . options) (%show-picture (painted painter options)))
