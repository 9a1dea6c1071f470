;; Vects, frames and segments. They are made as most readers make them: (x . y), (origin edge1 edge2)
;; and (start . end). The other ways that the exercises invite are read too, so a reader's own
;; constructors work with the painters here.

;; The second part of (a . b) or (a b), or #f.
(define (second-part value part?)
  (and (pair? value)
       (part? (car value))
       (cond ((part? (cdr value)) (cdr value))
             ((and (pair? (cdr value)) (null? (cddr value)) (part? (cadr value))) (cadr value))
             (else #f))))

;;; A vect: a point, or a direction and a length. It is the pair (x . y).
(define (make-vect x y)
  (%stream-check-real 'make-vect x)
  (%stream-check-real 'make-vect y)
  (cons x y))

;;; Whether the value is a pair, or a list, of two real numbers.
(define (vect? value) (and (second-part value real?) #t))

;; The vect as a pair.
(define (as-vect who value)
  (let ((y (second-part value real?)))
    (cond ((not y) (%wrong-type who "a vect, which is a pair or a list of two numbers" value))
          ((pair? (cdr value)) (cons (car value) y))
          (else value))))

;;; The x coordinate of a vect.
(define (xcor-vect vect) (car (as-vect 'xcor-vect vect)))

;;; The y coordinate of a vect.
(define (ycor-vect vect) (cdr (as-vect 'ycor-vect vect)))

(define (combine-vects who operation one other)
  (let ((one (as-vect who one)) (other (as-vect who other)))
    (cons (operation (car one) (car other)) (operation (cdr one) (cdr other)))))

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

;; The origin and the edges of (o a b), (o a . b) or ((o . a) . b), or #f.
(define (frame-parts value)
  (cond ((not (pair? value)) #f)
        ((and (vect? (car value)) (second-part (cdr value) vect?))
         => (lambda (edge2) (list (car value) (cadr value) edge2)))
        ((and (vect? (cdr value)) (second-part (car value) vect?))
         => (lambda (edge1) (list (caar value) edge1 (cdr value))))
        (else #f)))

;;; Whether the value is three vects, in a list or joined by pairs.
(define (frame? value) (and (frame-parts value) #t))

(define (as-frame who value)
  (or (frame-parts value) (%wrong-type who "a frame, which is three vects" value)))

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
      (let ((vect (as-vect who vect)))
        (cons (x-at (car vect) (cdr vect)) (y-at (car vect) (cdr vect)))))))

;;; The procedure that takes a vect in the unit square to the same place in a frame.
(define (frame-coord-map frame) (coordinate-map 'frame-coord-map frame))

;; The frame of three vects, each a pair, built in the same way as a model. So a painter that was
;; written for the reader's own selectors is handed frames that they can read.
(define (frame-like model origin edge1 edge2)
  (let* ((parts (frame-parts model))
         (vect (if (pair? (cdar parts)) (lambda (pair) (list (car pair) (cdr pair))) values)))
    (cond ((not (eq? (car parts) (car model)))
           (cons ((if (eq? (cadr parts) (cdar model)) cons list) (vect origin) (vect edge1)) (vect edge2)))
          ((eq? (caddr parts) (cddr model)) (cons (vect origin) (cons (vect edge1) (vect edge2))))
          (else (list (vect origin) (vect edge1) (vect edge2))))))

(define (relative-frame who origin corner1 corner2)
  (let ((origin (as-vect who origin)) (corner1 (as-vect who corner1)) (corner2 (as-vect who corner2)))
    (lambda (frame)
      (let* ((place (coordinate-map who frame)) (start (place origin)))
        (frame-like frame start (sub-vect (place corner1) start) (sub-vect (place corner2) start))))))

;;; The procedure that takes a frame to the frame within it that has these three corners.
(define (make-relative-frame origin corner1 corner2)
  (relative-frame 'make-relative-frame origin corner1 corner2))

;;; The segment from one vect to another. It is the pair (start . end).
(define (make-segment start end)
  (as-vect 'make-segment start)
  (as-vect 'make-segment end)
  (cons start end))

;;; Whether the value is a pair, or a list, of two vects.
(define (segment? value) (and (second-part value vect?) #t))

(define (segment-end-for who segment)
  (or (second-part segment vect?) (%wrong-type who "a segment, which is two vects" segment)))

;;; Where a segment starts.
(define (start-segment segment) (segment-end-for 'start-segment segment) (car segment))

;;; Where a segment ends.
(define (end-segment segment) (segment-end-for 'end-segment segment))

(define (as-list who expected value)
  (cond ((list? value) value)
        ((vector? value) (vector->list value))
        (else (%wrong-type who expected value))))

(define (joined who vects)
  (let ((vects (as-list who "a list of vects" vects)))
    (for-each (lambda (vect) (as-vect who vect)) vects)
    (if (null? vects) '() (map cons vects (cdr vects)))))

;;; The segments that join each vect of a list to the next.
(define (vects->segments vects) (joined 'vects->segments vects))
