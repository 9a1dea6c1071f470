#lang racket
(require "modules/contracted.ss")
(list (half 4) half-of-three limit (size (stream 1))) ;=> '(2 3/2 3 1)
(half 3) ;!! half: contract violation
(broken 1) ;!! broken: broke its own contract
