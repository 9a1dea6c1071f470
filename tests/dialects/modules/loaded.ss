#lang racket
(define (without item items [extra '()]) (append (remove item items) extra))
