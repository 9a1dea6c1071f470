#lang racket
(provide attach-tag)
(define (attach-tag tag contents) (list 'own tag contents))
