#lang racket
;; A built-in library does not replace a name from one of the program's own modules.
(require "modules/tags.ss")
(require berkeley)
(attach-tag 'kind (first 'word)) ;=> '(own kind w)
