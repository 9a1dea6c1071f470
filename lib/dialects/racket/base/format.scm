;; Format strings, and the other ways of writing that the defaults lack.

(define (%text-of show value) (call-with-output-string (lambda (port) (show value port))))

(define (%printed value) (%text-of %print value))

;; The pieces of a format string: text to write, and a procedure for each directive that takes a value.
(define (%format-pieces who template)
  (define (in-radix radix)
    (lambda (value port)
      (if (not (and (number? value) (exact? value))) (%wrong-type who "an exact number" value))
      (write-string (number->string value radix) port)))
  (define (past-spaces index seen-newline?)
    (let ((next (and (< index (string-length template)) (string-ref template index))))
      (if (and next (char-whitespace? next) (not (and seen-newline? (char=? next #\newline))))
          (past-spaces (+ index 1) (or seen-newline? (char=? next #\newline)))
          index)))
  (if (not (string? template)) (%wrong-type who "a format string" template))
  (let scan ((start 0) (index 0))
    (define (then piece next) (cons* (substring template start index) piece (scan next next)))
    (cond ((= index (string-length template)) (list (substring template start index)))
          ((not (char=? (string-ref template index) #\~)) (scan start (+ index 1)))
          (else
           (let* ((letter-at (lambda (index)
                               (and (< index (string-length template))
                                    (char-downcase (string-ref template index)))))
                  (place (if (eqv? (letter-at (+ index 1)) #\.) (+ index 2) (+ index 1)))
                  (letter (letter-at place))
                  (next (+ place 1)))
             (case letter
               ((#\a) (then display next))
               ((#\s) (then write next))
               ((#\v #\e) (then %print next))
               ((#\n #\%) (then "\n" next))
               ((#\~) (then "~" next))
               ((#\c) (then write-char next))
               ((#\b) (then (in-radix 2) next))
               ((#\o) (then (in-radix 8) next))
               ((#\x) (then (in-radix 16) next))
               (else (if (and letter (char-whitespace? letter))
                         (then "" (past-spaces place #f))
                         (%error who "ill-formed pattern string: what follows a ~ is not a directive in"
                                 template)))))))))

(define (%write-formatted who port template arguments)
  (let* ((pieces (%format-pieces who template)) (needed (count procedure? pieces)))
    (if (not (= needed (length arguments)))
        (%error who (apply string-append
                           "format string requires " (number->string needed) " arguments, given "
                           (number->string (length arguments)) (if (null? arguments) "" "; arguments were:")
                           (append-map (lambda (argument) (list " " (%printed argument))) arguments))))
    (let next ((pieces pieces) (arguments arguments))
      (cond ((null? pieces) (void))
            ((string? (car pieces)) (write-string (car pieces) port) (next (cdr pieces) arguments))
            (else ((car pieces) (car arguments) port) (next (cdr pieces) (cdr arguments)))))))

(define (%formatted who template arguments)
  (call-with-output-string (lambda (port) (%write-formatted who port template arguments))))

;;; A string in which ~a displays the next argument, ~s writes it, ~v prints it and ~n ends the line.
;;; ~b, ~o and ~x write a number in another radix, and ~~ is a tilde.
(define (racket:format template . arguments) (%formatted 'format template arguments))

;;; Writes what format gives.
(define (printf template . arguments) (%write-formatted 'printf (current-output-port) template arguments))

;;; Like printf, to the current error port.
(define (eprintf template . arguments) (%write-formatted 'eprintf (current-error-port) template arguments))

;;; Like printf, to a port.
(define (fprintf port template . arguments)
  (if (not (output-port? port)) (%wrong-type 'fprintf "an output port" port))
  (%write-formatted 'fprintf port template arguments))

;;; Like write, and then ends the line.
(define (writeln value [port (current-output-port)])
  (write value port)
  (newline port))

;;; Writes a string, or a part of it, and gives the number of characters written.
(define (racket:write-string string [port (current-output-port)] [start 0] [end #f])
  (if (not (string? string)) (%wrong-type 'write-string "a string" string))
  (let ((end (or end (string-length string))))
    (write-string string port start end)
    (- end start)))
