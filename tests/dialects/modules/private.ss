#lang racket
(define (unshared) 1)
