;; Vects, frames and segments. They are made as most readers make them: (x . y), (origin edge1 edge2)
;; and (start . end).

;;; A vect: a point, or a direction and a length. It is the pair (x . y).
(define (make-vect x y)
  (%stream-check-real 'make-vect x)
  (%stream-check-real 'make-vect y)
  (cons x y))

;;; The x coordinate of a vect.
(define (xcor-vect vect) (car (as-vect 'xcor-vect vect)))

;;; The y coordinate of a vect.
(define (ycor-vect vect) (cdr (as-vect 'ycor-vect vect)))

(define (combine-vects who operation one other)
  (let ((first (as-vect who one)) (second (as-vect who other)))
    (vect-like other (operation (car first) (car second)) (operation (cdr first) (cdr second)))))

;;; The sum of two vects.
(define (add-vect one other) (combine-vects 'add-vect + one other))

;;; The first vect less the second.
(define (sub-vect one other) (combine-vects 'sub-vect - one other))

;;; A vect multiplied by a number.
(define (scale-vect factor vect)
  (%stream-check-real 'scale-vect factor)
  (combine-vects 'scale-vect * (cons factor factor) vect))

;;; The vect (0.0 . 0.0).
(define zero-vector (cons 0.0 0.0))

;;; A frame: the parallelogram with a corner at the origin and these two edges. It is a list of the three.
(define (make-frame origin edge1 edge2)
  (let ((frame (list origin edge1 edge2)))
    (for-each (lambda (vect) (as-vect 'make-frame vect)) frame)
    frame))

;;; The origin of a frame.
(define (origin-frame frame) (car (as-frame 'origin-frame frame)))

;;; The first edge of a frame, which is the bottom of what is drawn in it.
(define (edge1-frame frame) (cadr (as-frame 'edge1-frame frame)))

;;; The second edge of a frame, which is the left side of what is drawn in it.
(define (edge2-frame frame) (caddr (as-frame 'edge2-frame frame)))

;; Binds x-at and y-at to the procedures that take a point of the unit square into a frame.
(define-syntax within-frame
  (syntax-rules ()
    ((_ (who frame x-at y-at) body ...)
     (let* ((parts (as-frame who frame))
            (origin (as-vect who (car parts)))
            (edge1 (as-vect who (cadr parts)))
            (edge2 (as-vect who (caddr parts))))
       (define (x-at x y) (+ (car origin) (* x (car edge1)) (* y (car edge2))))
       (define (y-at x y) (+ (cdr origin) (* x (cdr edge1)) (* y (cdr edge2))))
       body ...))))

(define (coordinate-map who frame)
  (within-frame (who frame x-at y-at)
    (lambda (vect)
      (let* ((point (as-vect who vect)) (x (car point)) (y (cdr point)))
        (vect-like vect (x-at x y) (y-at x y))))))

;;; The procedure that takes a vect in the unit square to the same place in a frame.
(define (frame-coord-map frame) (coordinate-map 'frame-coord-map frame))

(define (relative-frame who origin corner1 corner2)
  (let ((origin (as-vect who origin)) (corner1 (as-vect who corner1)) (corner2 (as-vect who corner2)))
    (lambda (frame)
      (within-frame (who frame x-at y-at)
        (define model (car (as-frame who frame)))
        (define x (x-at (car origin) (cdr origin)))
        (define y (y-at (car origin) (cdr origin)))
        (define (edge corner)
          (vect-like model (- (x-at (car corner) (cdr corner)) x) (- (y-at (car corner) (cdr corner)) y)))
        (frame-like frame (vect-like model x y) (edge corner1) (edge corner2))))))

;;; The procedure that takes a frame to the frame within it that has these three corners.
(define (make-relative-frame origin corner1 corner2)
  (relative-frame 'make-relative-frame origin corner1 corner2))

;;; The segment from one vect to another. It is the pair (start . end).
(define (make-segment start end)
  (as-vect 'make-segment start)
  (as-vect 'make-segment end)
  (cons start end))

;;; Where a segment starts.
(define (start-segment segment) (car (as-segment 'start-segment segment)))

;;; Where a segment ends.
(define (end-segment segment) (cdr (as-segment 'end-segment segment)))

(define (as-list who expected value)
  (cond ((list? value) value)
        ((vector? value) (vector->list value))
        ((circular-list? value) (%wrong-type who expected value))
        (else (let next ((rest value) (elements '()))
                (cond ((pair? rest) (next (%needed (cdr rest)) (cons (car rest) elements)))
                      ((null? rest) (reverse elements))
                      (else (%wrong-type who expected value)))))))

(define (joined who vects)
  (let ((vects (as-list who "a list of vects" vects)))
    (for-each (lambda (vect) (as-vect who vect)) vects)
    (if (null? vects) '() (map cons vects (cdr vects)))))

;;; The segments that join each vect of a list to the next.
(define (vects->segments vects) (joined 'vects->segments vects))
