#lang racket
(require "chicken.ss")
