;; Each picture is shown once, on a line of its own, however it gets there.
(import (tarry picture))
(define blank (superpose))
(paint blank) ;=> #<picture: to see it, run in a terminal or with --pictures DIR>
(define picture (painter->picture blank))
picture ;=> #<picture: to see it, run in a terminal or with --pictures DIR>
(begin (display "before") (display (paint blank)) (display "after\n"))
;=> before
;=> #<picture: to see it, run in a terminal or with --pictures DIR>
;=> after
(for-each paint (list blank blank))
;=> #<picture: to see it, run in a terminal or with --pictures DIR>
;=> #<picture: to see it, run in a terminal or with --pictures DIR>
(list picture (picture? picture) (picture? blank)) ;=> (#<picture> #t #f)
(with-output-to-string (lambda () (display picture))) ;=> "#<picture>"

;; A painter that fails leaves nothing on the next picture.
(picture-shapes (superpose wave (lambda (frame) (error "spilt")))) ;!! spilt
(picture-shapes blank) ;=> ()
