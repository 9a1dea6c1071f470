;; The picture language under the name that Racket's sicp package gives it.
(define-library (sicp-pict)
  (export make-vect (rename make-vect vect) vect? vector-xcor vector-ycor
          (rename vector-xcor vect-x) (rename vector-ycor vect-y)
          vector-add vector-sub vector-scale zero-vector
          make-frame (rename make-frame frame) frame? frame-origin frame-edge1 frame-edge2
          frame-coord-map make-relative-frame
          make-segment (rename make-segment segment) segment? segment-start segment-end vects->segments
          segments->painter vects->painter number->painter color->painter procedure->painter
          bitmap->painter load-painter new-color
          transform-painter flip-horiz flip-vert rotate90 rotate180 rotate270
          beside below beside3 above3 superpose
          black white gray diagonal-shading mark-of-zorro einstein escher
          paint (rename paint paint-hi-res) (rename paint paint-hires)
          ;; What the textbook's own definitions take as given.
          xcor-vect ycor-vect add-vect sub-vect scale-vect origin-frame edge1-frame edge2-frame
          start-segment end-segment draw-line wave rogers
          picture? picture-shapes save-picture)
  (import (tarry core) (except (tarry picture) paint))
  (begin
    ;;; Like paint in (tarry picture). Where no picture can be seen, it prints as it does in Racket.
    (define (paint painter . options)
      (let ((picture (apply painter->picture painter options)))
        (%record-set! picture 'picture 5 #t 'paint)
        (%show-picture picture)))

    ;;; A color for color->painter, from its name or from amounts of red, green and blue up to 255.
    (define new-color
      (case-lambda
        ((name) (%colour->string (%picture-colour 'new-color name)))
        ((red green blue)
         (define (add amount colour)
           (if (not (and (real? amount) (<= 0 amount 255))) (%wrong-type 'new-color "a number from 0 to 255" amount))
           (+ (* colour 256) (exact (round amount))))
         (%colour->string (fold add 0 (list red green blue))))))))
