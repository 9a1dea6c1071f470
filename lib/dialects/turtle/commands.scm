;; The turtle of Berkeley's CS61A. It starts at (0, 0) facing north, with its pen down. Its drawing is
;; shown when the program or the REPL's entry ends, on a page that fits it.

(define %x 0.0)
(define %y 0.0)
;; In degrees, clockwise from north.
(define %heading 0.0)
(define %pen-down? #t)
(define %visible? #t)
(define %ink 0)
(define %background #f)
(define %pixel-size 1)
;; Latest first, as are the pixels, each #(left bottom size colour).
(define %shapes '())
(define %pixels '())
;; Since begin_fill, the y x y x ... of each place that the turtle has been, or #f.
(define %outline #f)
;; Whether the drawing has changed since it was last shown or taken.
(define %unseen? #f)

(define %screen-size 1000)
(define %degree (/ (atan 1) 45))

(define (%changed!)
  (set! %unseen? #t)
  (%show-later %show-drawing))

(define (%show-drawing)
  (if %unseen? (begin (%show-picture (turtle-picture)) (if #f #f))))

;; Exact at right angles, so that a square closes.
(define (%sine degrees)
  (let ((degrees (%normal degrees)))
    (cond ((or (= degrees 0) (= degrees 180)) 0.0)
          (else (sin (* degrees %degree))))))

(define (%cosine degrees) (%sine (+ degrees 90)))

(define (%normal degrees) (- degrees (* 360 (floor (/ degrees 360)))))

(define (%move-to! who new-x new-y)
  (let ((new-x (%picture-number who new-x)) (new-y (%picture-number who new-y)))
    (if %pen-down? (set! %shapes (cons (list 'line %ink 1 %x %y new-x new-y) %shapes)))
    (if %outline (set! %outline (cons* new-y new-x %outline)))
    (set! %x new-x)
    (set! %y new-y)
    (%changed!)))

(define (%advance! who distance)
  (%move-to! who (+ %x (* distance (%sine %heading))) (+ %y (* distance (%cosine %heading)))))

(define (%face! degrees)
  (set! %heading (%normal degrees))
  (if %visible? (%changed!)))

;;; Moves the turtle in the direction that it faces.
(define (forward distance) (%advance! 'forward (%picture-number 'forward distance)))

;;; Moves the turtle against the direction that it faces.
(define (backward distance) (%advance! 'backward (- (%picture-number 'backward distance))))

;;; Turns the turtle counterclockwise.
(define (left degrees) (%face! (- %heading (%picture-number 'left degrees))))

;;; Turns the turtle clockwise.
(define (right degrees) (%face! (+ %heading (%picture-number 'right degrees))))

;;; Turns the turtle to face this many degrees clockwise from north.
(define (setheading degrees) (%face! (%picture-number 'setheading degrees)))

;;; Moves the turtle to a point, without turning it.
(define (setposition x y) (%move-to! 'setposition x y))

;;; Moves the turtle round a circle, or through some degrees of one, whose center is the radius
;;; to its left. With a negative radius, the center is to its right.
(define circle
  (case-lambda
    ((radius) (circle radius 360))
    ((radius degrees)
     (let* ((radius (%picture-number 'circle radius))
            (degrees (%picture-number 'circle degrees))
            ;; Further whole turns would draw nothing new.
            (arc (if (<= (abs degrees) 720) degrees (+ (%normal degrees) (if (< degrees 0) -720 360))))
            (turn (if (< radius 0) arc (- arc)))
            (steps (max 1 (exact (ceiling (/ (abs arc) 4)))))
            (start-x %x)
            (start-y %y))
       (do ((step 1 (+ step 1))) ((> step steps) (%face! (+ %heading turn)))
         (let ((facing (+ %heading (/ (* turn step) steps))))
           (%move-to! 'circle
                     (+ start-x (* radius (- (%cosine facing) (%cosine %heading))))
                     (- start-y (* radius (- (%sine facing) (%sine %heading)))))))))))

;;; Lifts the pen, so that moving draws nothing.
(define (penup) (set! %pen-down? #f))

;;; Lowers the pen, so that moving draws a line.
(define (pendown) (set! %pen-down? #t))

;;; Shows the turtle in its drawing, as an arrowhead.
(define (showturtle) (set! %visible? #t) (%changed!))

;;; Leaves the turtle out of its drawing.
(define (hideturtle) (set! %visible? #f) (if (not (%blank?)) (%changed!)))

(define (%blank?) (and (null? %shapes) (null? %pixels)))

;;; Sets the color of the pen, to one such as "red" or "#ffc0c0".
(define (color name) (set! %ink (%picture-colour 'color name)))

;;; Sets the color of the page.
(define (bgcolor name) (set! %background (%picture-colour 'bgcolor name)) (%changed!))

;;; The color with these amounts of red, green and blue, each from 0 to 1.
(define (rgb red green blue)
  (define (add amount colour)
    (if (not (and (real? amount) (<= 0 amount 1))) (%wrong-type 'rgb "a number from 0 to 1" amount))
    (+ (* colour 256) (exact (floor (* amount 255)))))
  (%colour->string (fold add 0 (list red green blue))))

;;; Starts the outline of a shape, which the turtle's moves go on with.
(define (begin_fill) (set! %outline (list %y %x)))

;;; Fills the shape that was outlined since begin_fill, in the color of the pen.
(define (end_fill)
  (when %outline
    (set! %shapes (cons (cons* 'polygon %ink (reverse %outline)) %shapes))
    (set! %outline #f)
    (%changed!)))

;;; Erases the drawing, and leaves the turtle as it is.
(define (clear)
  (set! %shapes '())
  (set! %pixels '())
  (set! %unseen? #f))

;;; Does nothing, since the drawing is not animated.
(define (speed level) (%picture-number 'speed level) (if #f #f))

;;; Shows the drawing now. There is no window to click, so the program goes on.
(define (exitonclick) (%show-drawing))

;;; Saves the drawing as a PNG file, with .png added to the name.
(define (save-to-file name)
  (if (not (string? name)) (%wrong-type 'save-to-file "the name of a file" name))
  (%save-picture 'save-to-file (%drawing) (string-append name ".png")))

;;; The drawing so far, as a picture. It is then not shown at the end, unless it changes.
(define (turtle-picture) (set! %unseen? #f) (%drawing))

;; An arrowhead whose tip is at the turtle.
(define (%arrowhead size)
  (define (corner degrees distance)
    (list (+ %x (* distance (%sine (+ %heading degrees)))) (+ %y (* distance (%cosine (+ %heading degrees))))))
  (append (list 'line %ink 1 %x %y) (corner 155 size) (corner 180 (* 0.65 size)) (corner 205 size) (list %x %y)))

(define (%drawing)
  (let* ((drawn (if (null? %pixels) (reverse %shapes) (cons (%pixel-image) (reverse %shapes))))
         (box (%shapes-bounds (and %visible? (list %x %y %x %y)) drawn))
         (longer (max (- (caddr box) (car box)) (- (cadddr box) (cadr box))))
         (side (max 320 (min longer %screen-size)))
         (turtle (if %visible? (list (%arrowhead (if (> longer 0) (/ (* 12 longer) side) 12))) '())))
    (%fitted-picture box side %background (append drawn turtle))))
