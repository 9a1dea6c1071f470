;; A plot as shapes, in pixels from the bottom left. Each line of text has a row of 20 pixels, and each
;; letter about 9, so that a terminal can write the labels in its own characters.

(define page-width 720)
(define graph-bottom 30)
(define graph-height 300)
(define text-colour #x333333)

;; They can be told apart with the common kinds of colour blindness.
(define series-colours '#(#x0072b2 #xd55e00 #x009e73 #xb8569a #xc99700 #x3fa0d8))

(define (series-colour index) (vector-ref series-colours (modulo index (vector-length series-colours))))

(define (shorten text length)
  (if (> (string-length text) length) (string-append (substring text 0 (- length 1)) "…") (string-copy text)))

(define (label anchor text x y) (list 'label text-colour anchor text x y))

(define (lay-out title all x-axis y-axis)
  (define (widest ticks) (reduce max 1 (map (lambda (tick) (string-length (cdr tick))) ticks)))
  (let* ((left (+ 22 (* 9 (min 30 (widest (axis-ticks y-axis))))))
         (right (- page-width 12 (* 5 (min 30 (widest (axis-ticks x-axis))))))
         (top (+ graph-bottom graph-height))
         (height (+ top 10 (* 20 (+ (length all) (if title 1 0)))))
         (indexes (iota (length all))))
    (define (x-at place) (+ left (* place (- right left))))
    (define (y-at place) (+ graph-bottom (* place graph-height)))
    (define (placed point)
      (and point (cons (x-at (axis-place x-axis (car point))) (y-at (axis-place y-axis (cdr point))))))
    (define (x-tick tick)
      (let ((x (x-at (car tick))))
        (list (list 'line #xe4e4e4 1 x graph-bottom x top)
              (list 'line text-colour 1 x graph-bottom x (- graph-bottom 5))
              (label 'middle (shorten (cdr tick) 30) x 12))))
    (define (y-tick tick)
      (let ((y (y-at (car tick))))
        (list (list 'line #xe4e4e4 1 left y right y)
              (list 'line text-colour 1 left y (- left 5) y)
              (label 'end (shorten (cdr tick) 30) (- left 14) y))))
    (%make-picture
     page-width height (list 0 0 page-width height) #f
     (append (if title (list (label 'middle (shorten title 78) (/ page-width 2) (- height 14))) '())
             (append-map (lambda (series index) (legend-entry series index left (+ top (* 20 (- (length all) index)) -2)))
                         all indexes)
             (append-map y-tick (axis-ticks y-axis))
             (append-map x-tick (thinned (axis-ticks x-axis) (/ (* 9 (+ 2 (widest (axis-ticks x-axis)))) (- right left))))
             (list (list 'line text-colour 1 left top left graph-bottom right graph-bottom))
             (append-map (lambda (series index) (curve (map placed (series-points series)) index)) all indexes)))))

;; Drops the ticks that are nearer than a gap to the one before.
(define (thinned ticks gap)
  (if (null? ticks)
      '()
      (cons (car ticks) (thinned (drop-while (lambda (tick) (< (car tick) (+ (caar ticks) gap))) (cdr ticks)) gap))))

(define (legend-entry series index x y)
  (let* ((points (series-points series))
         (missing (count not points))
         (remark (cond ((null? points) " (empty)")
                       ((zero? missing) "")
                       (else (string-append " (" (number->string missing) " of " (number->string (length points))
                                            " cannot be shown)")))))
    (list (list 'line (series-colour index) 2 x y (+ x 27) y)
          (list 'mark (series-colour index) index (+ x 13.5) y)
          (label 'start (string-append (shorten (series-name series) (- 68 (string-length remark))) remark) (+ x 40) y))))

;; The stretches of a list of points between its gaps.
(define (stretches points)
  (let next ((points (drop-while not points)) (found '()))
    (if (null? points)
        (reverse found)
        (let-values (((stretch rest) (span pair? points)))
          (next (drop-while not rest) (cons stretch found))))))

;; Every point of a short series has a mark. A long one has a few, and one for each point that is alone.
(define (curve points index)
  (let* ((colour (series-colour index))
         (total (length points))
         (spacing (if (<= total 40) 1 (quotient total 6)))
         (offset (modulo (quotient (* (+ 1 (* 2 index)) spacing) 7) spacing)))
    (define (mark point) (list 'mark colour index (car point) (cdr point)))
    (define (line stretch)
      (cons* 'line colour 2 (append-map (lambda (point) (list (car point) (cdr point))) stretch)))
    (append (filter-map (lambda (stretch) (cond ((pair? (cdr stretch)) (line stretch))
                                                ((> spacing 1) (mark (car stretch)))
                                                (else #f)))
                        (stretches points))
            (filter-map (lambda (point position) (and point (= (modulo position spacing) offset) (mark point)))
                        points (iota total)))))
