;; srfi/28 and srfi/48.

;;; The default format, which takes a destination, widths and ~f.
(define compatibility:format format)
