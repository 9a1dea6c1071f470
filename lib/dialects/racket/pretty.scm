;; racket/pretty.

(define %page-width 79)

;; A list that does not fit has each element on a line of its own.
(define (%lay-out value show column closers port)
  (let ((text (%text-of show value)))
    (if (or (<= (+ column (string-length text) closers) %page-width) (not (list? value)) (null? value)
            (substring? "#0=" text))
        (write-string text port)
        (let next ((rest value) (opening "("))
          (write-string opening port)
          (%lay-out (car rest) show (+ column 1) (if (null? (cdr rest)) (+ closers 1) 0) port)
          (if (null? (cdr rest))
              (write-string ")" port)
              (next (cdr rest) (string-append "\n" (make-string (+ column 1) #\space))))))))

;;; Like writeln, but breaks a long list into lines.
(define (pretty-write value [port (current-output-port)]) (%lay-out value write 0 0 port) (newline port))

;;; Like displayln, but breaks a long list into lines.
(define (pretty-display value [port (current-output-port)]) (%lay-out value display 0 0 port) (newline port))

;;; Like println, but breaks a long list into lines.
(define (pretty-print value [port (current-output-port)])
  (let ((text (%printed value)))
    (if (and (string-prefix? "'(" text) (> (string-length text) %page-width))
        (begin (write-string "'" port) (%lay-out value write 1 0 port))
        (write-string text port))
    (newline port)))

;;; What pretty-print writes, without the last newline.
(define (pretty-format value) (string-trim-right (%text-of pretty-print value)))
