;; The picture language of section 2.2.4 of the textbook. A painter is a procedure that takes a frame
;; and draws in it, so a reader's own painters and those here can be mixed freely.
(define-library (tarry picture)
  (export make-vect vect? xcor-vect ycor-vect add-vect sub-vect scale-vect zero-vector
          make-frame frame? origin-frame edge1-frame edge2-frame frame-coord-map make-relative-frame
          make-segment segment? start-segment end-segment vects->segments
          (rename xcor-vect vector-xcor) (rename ycor-vect vector-ycor)
          (rename add-vect vector-add) (rename sub-vect vector-sub) (rename scale-vect vector-scale)
          (rename origin-frame frame-origin) (rename edge1-frame frame-edge1)
          (rename edge2-frame frame-edge2)
          (rename start-segment segment-start) (rename end-segment segment-end)
          draw-line segments->painter vects->painter number->painter color->painter
          procedure->painter bitmap->painter (rename bitmap->painter load-painter)
          transform-painter flip-horiz flip-vert rotate90 rotate180 rotate270
          beside below beside3 above3 superpose right-split up-split corner-split square-limit
          black white gray diagonal-shading mark-of-zorro wave escher
          (rename portrait einstein) (rename portrait rogers)
          paint (rename paint paint-hi-res) (rename paint paint-hires) painter->picture
          picture? picture-shapes save-picture)
  (import (tarry core))
  (include "tarry/picture/representations.scm" "tarry/picture/geometry.scm" "tarry/picture/painting.scm"
           "tarry/picture/painters.scm" "tarry/picture/combinators.scm" "tarry/picture/figures.scm"))
