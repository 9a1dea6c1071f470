#lang racket
;; A module runs once, before the forms of the one that requires it.
'first
;=> 'shapes-ran
;=> 'first
(define (early) (list (area (square 3)) (one)))
(require "modules/inner/again.ss" (prefix-in s: (file "modules/shapes.ss")))
(define (one) 'mine)
(list (early) (s:area (s:square 1)) count-of-areas) ;=> '((9 mine) 1 4)
(list my-one two (square? (square 1))) ;=> '(1 2 #t)
secret ;!! unbound variable: secret
hidden ;!! unbound variable: hidden
(require (only-in (submod "modules/shapes.ss" extras) [shown revealed]))
revealed ;=> '(hidden)
(require (rename-in "modules/pairs.ss" [couple both]) (except-in srfi/1 remove) (only-in racket/list [first head]))
(list (both 1 2) (head '(3)) (remove 1 '(1 2))) ;=> '((1 2) 3 (2))
(module inner racket (provide five) (define five 5))
(require 'inner)
five ;=> 5
(define-namespace-anchor here)
(list (eval '(one) (namespace-anchor->namespace here)) (eval '(foldl + 0 '(1 2)) (make-base-namespace))) ;=> '(mine 3)
