#lang racket/base
(require "../shapes.ss")
(provide (all-from-out "../shapes.ss") (except-out (all-defined-out) secret) (prefix-out my- one)
         (contract-out [two number?]))
(define one 1)
(define two 2)
(define secret 3)
