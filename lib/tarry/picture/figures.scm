;; The ready-made figures. Each is given as lists of x y x y ..., on a grid of 100 by 100.

(define (on-grid numbers)
  (if (null? numbers)
      '()
      (cons (cons (/ (car numbers) 100.0) (/ (cadr numbers) 100.0)) (on-grid (cddr numbers)))))

(define (line-figure . lines)
  (segments->painter (append-map (lambda (line) (vects->segments (on-grid line))) lines)))

;;; The painter of a figure that waves. Its head, hands and feet touch the frame, so copies join up.
(define wave
  (line-figure '(42 100  37 92  37 81  44 72  44 67  32 66  17 68  0 88)
               '(0 74  13 57  34 54  37 42  26 0)
               '(39 0  50 29  61 0)
               '(74 0  63 42  65 53  79 44  100 20)
               '(100 34  84 54  68 66  56 67  56 72  63 81  63 92  58 100)))

;;; The painter of a large Z.
(define mark-of-zorro (line-figure '(12 88  86 88  12 14  90 20)))

(define fish
  (line-figure '(0 0  4 22  14 42  30 58  50 68  68 74  72 86  80 100  84 84  100 80  86 72  74 68
                 68 50  58 30  42 14  22 4  0 0)
               '(22 54  24 72  36 82  42 65) '(54 26  70 26  80 36  65 44)
               '(10 34  22 30  30 22  34 10) '(28 28  70 70)
               '(9 17  12 20  15 17  12 14  9 17)))

;;; Gives a painter in the manner of Escher's Square Limit, with a fish of Tarry's own. It also serves
;;; as that painter.
(define escher
  (case-lambda
    (() (square-limit fish 3))
    ((frame) ((escher) frame))))

;; Cuts every corner off a closed outline, some number of times.
(define (rounded points times)
  (define (between one other) (add-vect (scale-vect 0.75 one) (scale-vect 0.25 other)))
  (if (= times 0)
      points
      (rounded (append-map (lambda (one other) (list (between one other) (between other one)))
                           points (append (cdr points) (list (car points))))
               (- times 1))))

;; The patches of the portrait, from the back: a gray, whether it is round, and an outline.
(define portrait-patches
  '((84 #f 0 0  100 0  100 100  0 100)
    ;; A lambda, chalked on the board.
    (225 #f 81 95  85 95  96 73  92.5 73  87.5 83.5  82.5 73  79 73  86 87  83.5 92.5  81 92.5)
    ;; The hair.
    (240 #t 24 42  8 44  18 53  2 60  17 66  5 80  22 78  17 96  33 87  39 101  48 89  62 99  61 85
            79 86  71 73  85 66  73 60  83 48  68 46  50 40)
    ;; The coat, the shirt, the neck and the bow tie.
    (28 #f 6 0  10 13  18 20  36 27  58 27  78 20  87 13  92 0)
    (245 #f 35 27  40 0  56 0  60 27  47 32)
    (168 #f 38 40  38 27  47 20  57 27  57 40)
    (105 #f 37 23  37 12  48 17  59 12  59 23  48 19)
    ;; An ear, and the face in shadow and in light.
    (182 #t 20 60  21 46  31 44  31 61)
    (182 #t 26 72  25 44  37 27  56 25  69 42  71 70  60 84  37 84)
    (216 #t 32 72  31 46  41 29  56 27  69 43  71 70  60 84  40 83)
    ;; The eyebrows, the spectacles and the eyes.
    (120 #t 33 66  38 72  48 70  47 67  39 68.5)
    (120 #t 54 69  57 74  66 73  69 68  60 71)
    (40 #f 26 60  26 61.5  55 60.5  55 59)
    (40 #t 33 66  48 66  48 51  33 51)
    (40 #t 54 66  69 66  69 51  54 51)
    (246 #t 34.5 64.5  46.5 64.5  46.5 52.5  34.5 52.5)
    (246 #t 55.5 64.5  67.5 64.5  67.5 52.5  55.5 52.5)
    (20 #t 40 61.5  45 61.5  45 56  40 56)
    (20 #t 60.5 61.5  65.5 61.5  65.5 56  60.5 56)
    ;; The nose, the smile and the moustache.
    (170 #t 50 58  46 45  53 43  60 46  53 51)
    (70 #t 42 38  47 32  56 32  61 38)
    (95 #t 35 34  41 44  52 45.5  62 44  68 35  58 36.5  52 39  45 36)))

;; For each number of times that the corners are cut, the start and the points of every shape.
(define portrait-shapes
  (list->vector
   (map (lambda (times)
          (map (lambda (patch)
                 (cons (list 'polygon (grey (car patch))) (rounded (on-grid (cddr patch)) (if (cadr patch) times 0))))
               portrait-patches))
        '(0 1 2 3))))

;;; The painter of a portrait. It is an imaginary professor, who stands in for Einstein and for Rogers.
(define (portrait frame)
  (within-frame ('painter frame x-at y-at)
    ;; A small copy does not need smooth curves.
    (let* ((size (+ (abs (- (x-at 1 1) (x-at 0 0))) (abs (- (y-at 1 1) (y-at 0 0)))))
           (times (cond ((> size 0.9) 3) ((> size 0.3) 2) ((> size 0.1) 1) (else 0))))
      (for-each (lambda (shape) (draw-in-frame! frame (car shape) (cdr shape)))
                (vector-ref portrait-shapes times)))))
