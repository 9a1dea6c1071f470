#lang racket
(provide absent)
