;; The picture language: a painter, and painters made from it.
(import (tarry picture))

(paint (square-limit wave 4))
