(import (tarry turtle))
(define (taken) (let ((shapes (picture-shapes (turtle-picture)))) (clear) shapes))
(define (end shape) (map (lambda (x) (exact (round x))) (take-right shape 2)))

;; It starts facing north, and shows itself as one more line.
(forward 10)
(length (taken)) ;=> 2
(hideturtle)
(right 90) (fd 5) (lt 180) (bk 5)
(taken) ;=> ((line "#000000" 1 0.0 10.0 5.0 10.0) (line "#000000" 1 5.0 10.0 10.0 10.0))
(penup) (goto 0 0) (pendown) (setheading 180) (color "red") (forward 3)
(taken) ;=> ((line "#ff0000" 1 0.0 0.0 0.0 -3.0))

;; A circle's center is to the left, and the turtle turns as it goes.
(define (home) (pu) (setpos 0 0) (seth 0) (pd))
(home) (circle 10 90) (forward 1)
(map end (take-right (taken) 2)) ;=> ((-10 10) (-11 10))
(home) (circle -10 180) (forward 1)
(map end (take-right (taken) 2)) ;=> ((20 0) (20 -1))
(home) (circle 10 -90)
(end (last (taken))) ;=> (-10 -10)

(home) (penup) (color (rgb 1 0.5 0)) (begin_fill) (fd 2) (rt 90) (fd 2) (end_fill)
(taken) ;=> ((polygon "#ff7f00" 0.0 0.0 0.0 2.0 2.0 2.0))

(pixelsize 4) (pixel 1 2 "blue") (pixel 2 2 "#010203")
(list (screen_width) (screen_height)) ;=> (250 250)
(taken) ;=> ((image 2 1 #u8(0 0 255 255 1 2 3 255) 4.0 8.0 12.0 8.0 4.0 12.0))

(speed 10) (pendown) (forward 1)
(exitonclick) ;=> #<picture: to see it, run in a terminal or with --pictures DIR>
(exitonclick)

(forward "far") ;!! forward expects a finite real number
(left +inf.0) ;!! left expects a finite real number
(color "plaid") ;!! color expects a color
(rgb 255 0 0) ;!! rgb expects a number from 0 to 1
(pixelsize 0) ;!! from 1 to 1000
