#lang racket
(require "egg.ss")
