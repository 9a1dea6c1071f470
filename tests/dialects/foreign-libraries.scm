(use srfi-27)
(random-integer 1) ;=> 0
(use srfi-1 srfi-19)
(time-second (time-difference (make-time time-utc 0 5) (make-time time-utc 1 2))) ;=> 2
(use util.stream)
(stream->list (stream-take (stream-map square (stream-iota -1 1)) 3)) ;=> (1 4 9)
(define (half-turn turns) (use math.const) (* turns pi))
(half-turn 1) ;=> 3.141592653589793
(use slib)
(require 'trace) ;=> #t
(use gl.glut) ;!! Tarry does not have this library, and no file has its name: gl.glut

(use gauche.test)
(test* "sum" 3 (+ 1 2)) ;=> test sum, expects 3 ==> ok
(test* "empty" (test-error) (car '())) ;=> test empty, expects #<error> ==> ok
(test* "wrong" 4 (+ 1 2)) ;=> test wrong, expects 4 ==> ERROR: GOT 3
(test-end :exit-on-failure #t)
;=> failed.
;=> test wrong: expects 4 => got 3
;=> 1

(use-modules (ice-9 format) ((srfi srfi-26) #:select (cute)))
((cute + 1 <>) 2) ;=> 3
(use-modules (oop goops)) ;!! Tarry does not have the library (oop goops)

(require-extension (srfi 1) numbers)
(import (chicken base) chicken.random srfi-69)
(pseudo-random-integer 1) ;=> 0
(import (chicken tcp)) ;!! there is no library (chicken tcp)
