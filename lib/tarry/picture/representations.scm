;; Reading vects, frames and segments, however they were made. The exercises leave that to the reader,
;; whose data must still work with the painters here.
;;
;; Pairs and lists are recognised by their shape. Anything else is taken apart by the program's own
;; selectors. What is handed back to the program is built in the same way as what came from it.

;; The program's value of a name, or #f.
(define (own name) (guard (unbound (#t #f)) (eval name (interaction-environment))))

;; Looking a name up is slow, so the answers are kept until they fail, or a new picture is begun.
(define known-names '())

(define (forget-own-names!) (set! known-names '()))

(define (remembered name)
  (if (not (assq name known-names)) (set! known-names (cons (cons name (own name)) known-names)))
  (cdr (assq name known-names)))

;; The selectors that are being tried. They may be ours under another name, which must not try again.
(define trying (make-parameter '()))

;; The parts that the program's selectors find in a value, if all are of the right kind, or #f.
(define (own-parts selectors part? value)
  (define (attempt)
    (guard (failure (#t #f))
      (parameterize ((trying (cons selectors (trying))))
        (let ((parts (map (lambda (name) ((remembered name) value)) selectors)))
          (and (every part? parts) parts)))))
  (and (not (memq selectors (trying)))
       (or (attempt) (begin (forget-own-names!) (attempt)))))

;; The two parts of (a . b) or (a b), as a pair, or #f.
(define (two-parts value part?)
  (and (pair? value)
       (part? (car value))
       (cond ((part? (cdr value)) value)
             ((and (pair? (cdr value)) (null? (cddr value)) (part? (cadr value))) (cons (car value) (cadr value)))
             (else #f))))

;; The three parts of (a b c), (a b . c) or ((a . b) . c), as a list, or #f.
(define (three-parts value part?)
  (cond ((not (pair? value)) #f)
        ((and (part? (car value)) (two-parts (cdr value) part?))
         => (lambda (rest) (list (car value) (car rest) (cdr rest))))
        ((and (part? (cdr value)) (two-parts (car value) part?))
         => (lambda (start) (list (car start) (cdr start) (cdr value))))
        (else #f)))

(define (own-pair selectors part? value)
  (cond ((own-parts selectors part? value) => (lambda (parts) (cons (car parts) (cadr parts))))
        (else #f)))

(define (vect-parts value)
  (or (two-parts value real?)
      (two-parts (%forced-to 2 value) real?)
      (own-pair '(xcor-vect ycor-vect) real? value)))

;;; Whether the value is a pair, or a list, of two real numbers.
(define (vect? value) (and (two-parts value real?) #t))

;;; Whether the value is three vects, in a list or joined by pairs.
(define (frame? value) (and (three-parts value vect?) #t))

;;; Whether the value is a pair, or a list, of two vects.
(define (segment? value) (and (two-parts value vect?) #t))

;; The pair (x . y).
(define (as-vect who value) (or (vect-parts value) (%wrong-type who "a vect" value)))

;; The list of the origin and the edges, which stay as they were made.
(define (as-frame who value)
  (or (three-parts value vect?)
      (own-parts '(origin-frame edge1-frame edge2-frame) vect-parts value)
      (three-parts (%forced-to 3 value) vect-parts)
      (%wrong-type who "a frame" value)))

;; The pair (start . end).
(define (as-segment who value)
  (or (two-parts value vect?)
      (own-pair '(start-segment end-segment) vect-parts value)
      (two-parts (%forced-to 2 value) vect-parts)
      (%wrong-type who "a segment" value)))

(define (vect-like model x y)
  (cond ((not (vect? model)) ((or (remembered 'make-vect) cons) x y))
        ((pair? (cdr model)) (list x y))
        (else (cons x y))))

(define (frame-like model origin edge1 edge2)
  (let ((parts (three-parts model vect?)))
    (cond ((not parts) ((or (remembered 'make-frame) list) origin edge1 edge2))
          ((not (eq? (car parts) (car model)))
           (cons ((if (eq? (cadr parts) (cdar model)) cons list) origin edge1) edge2))
          ((eq? (caddr parts) (cddr model)) (cons* origin edge1 edge2))
          (else (list origin edge1 edge2)))))

;; The unit square, as the program's own constructors build it, if it has any that make frames.
(define (unit-frame)
  (forget-own-names!)
  (let ((usual (list (cons 0.0 0.0) (cons 1.0 0.0) (cons 0.0 1.0)))
        (vect (or (remembered 'make-vect) cons)))
    (guard (failure (#t usual))
      (let ((frame ((or (remembered 'make-frame) list) (vect 0.0 0.0) (vect 1.0 0.0) (vect 0.0 1.0))))
        (if (equal? (map vect-parts (as-frame 'paint frame)) usual) frame usual)))))
