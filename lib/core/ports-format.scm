;; Formatted output, with the directives that MIT Scheme, Gauche, Chicken and Guile have in common.

;;; (format [destination] text value ...) fills in the directives of a text: ~a displays a value, ~s writes
;;; it, ~d, ~b, ~o and ~x give a number in a radix, ~f a decimal, ~c a character, and ~% ends the line.
;;; ~8a and ~8,2f give a width. The destination is a port or #t; with #f or none the result is a string.
(define (format destination . rest)
  (cond ((string? destination) (%formatted 'format destination rest))
        ((null? rest) (%wrong-type 'format "a string" destination))
        ((not destination) (%formatted 'format (car rest) (cdr rest)))
        ((eq? destination #t) (%format-to 'format (current-output-port) (car rest) (cdr rest)))
        (else (%format-to 'format destination (car rest) (cdr rest)))))

;;; The same as format.
(define simple-format format)

;;; Prints a text whose directives are filled in as format does it.
(define (printf text . arguments) (%format-to 'printf (current-output-port) text arguments))

;;; Like printf, to a port.
(define (fprintf port text . arguments) (%format-to 'fprintf port text arguments))

;;; Like printf, but gives a string.
(define (sprintf text . arguments) (%formatted 'sprintf text arguments))

;;; Displays the values with nothing between them, and ends the line.
(define (print . parts)
  (for-each display parts)
  (newline))

;;; Like print, but does not end the line.
(define (print* . parts) (for-each display parts))

(define (%formatted who text arguments)
  (call-with-output-string (lambda (port) (%format-to who port text arguments))))

(define (%format-to who port text arguments)
  (if (not (output-port? port)) (%wrong-type who "an output port, #t, #f or a string" port))
  (if (not (string? text)) (%wrong-type who "a string" text))
  (let ((unused (%format-characters who port text (string->list text) arguments)))
    (if (pair? unused) (%error who "there are more values than directives in" text))))

;; Gives the arguments that are left. A directive is a tilde, parameters with commas between them,
;; the flags @ and :, and a letter.
(define (%format-characters who port text characters arguments)
  (define (take!)
    (if (not (pair? arguments)) (%error who "there are more directives than values for" text))
    (let ((argument (car arguments)))
      (set! arguments (cdr arguments))
      argument))
  (define (plain rest)
    (cond ((null? rest) arguments)
          ((char=? (car rest) #\~) (directive (cdr rest) #f '() '()))
          (else (write-char (car rest) port) (plain (cdr rest)))))
  (define (directive rest current earlier flags)
    (if (null? rest) (%error who "the last directive is not finished in" text))
    (let ((letter (char-downcase (car rest))) (rest (cdr rest)))
      (case letter
        ((#\0 #\1 #\2 #\3 #\4 #\5 #\6 #\7 #\8 #\9)
         (directive rest (+ (* (if (number? current) current 0) 10) (digit-value letter)) earlier flags))
        ((#\,) (directive rest #f (cons current earlier) flags))
        ((#\v) (directive rest (take!) earlier flags))
        ((#\') (if (null? rest) (directive rest #f '() '()) (directive (cdr rest) (car rest) earlier flags)))
        ((#\@ #\:) (directive rest current earlier (cons letter flags)))
        ((#\newline) (plain (drop-while char-whitespace? rest)))
        ((#\^) (if (null? arguments) '() (plain rest)))
        ((#\{) (repeat rest '() (take!)))
        (else (%format-directive who port letter (reverse (cons current earlier)) flags take!)
              (plain rest)))))
  (define (repeat rest body elements)
    (cond ((or (null? rest) (null? (cdr rest))) (%error who "~{ has no ~} in" text))
          ((not (char=? (car rest) #\~)) (repeat (cdr rest) (cons (car rest) body) elements))
          ((not (char=? (cadr rest) #\})) (repeat (cddr rest) (cons* (cadr rest) #\~ body) elements))
          ((not (list? elements)) (%wrong-type who "a list for ~{" elements))
          (else (let next ((elements elements))
                  (if (pair? elements)
                      (let ((left (%format-characters who port text (reverse body) elements)))
                        (if (not (eq? left elements)) (next left)))))
                (plain (cddr rest)))))
  (plain characters))

(define (%format-directive who port letter parameters flags take!)
  (define (parameter index fits? usual)
    (let ((given (and (< index (length parameters)) (list-ref parameters index))))
      (cond ((not given) usual)
            ((fits? given) given)
            (else (%error who "a directive cannot take the parameter" given)))))
  (define (count index usual) (parameter index exact-nonnegative-integer? usual))
  (define (padded text width fill on-left?)
    (let ((padding (make-string (max 0 (- width (string-length text))) (parameter fill char? #\space))))
      (write-string (if on-left? (string-append padding text) (string-append text padding)) port)))
  (define (number digits)
    (let ((value (take!)))
      (cond ((not (real? value)) (string* (list value)))
            ((and (memv #\@ flags) (>= value 0)) (string-append "+" (digits value)))
            (else (digits value)))))
  (define (in-radix radix)
    (padded (number (lambda (value)
                      (let ((digits (number->string value radix)))
                        (if (and (memv #\: flags) (exact-integer? value)) (%in-thousands digits) digits))))
            (count 0 0) 1 #t))
  (case letter
    ((#\a) (padded (string* (list (take!))) (count 0 0) 3 (memv #\@ flags)))
    ((#\s #\w) (padded (write-to-string (take!)) (count 0 0) 3 (memv #\@ flags)))
    ((#\d) (in-radix 10))
    ((#\b) (in-radix 2))
    ((#\o) (in-radix 8))
    ((#\x) (in-radix 16))
    ((#\f) (padded (number (lambda (value) (%with-decimals value (count 1 #f)))) (count 0 0) 4 #t))
    ((#\$) (padded (number (lambda (value) (%with-decimals value (count 0 2)))) (count 2 0) 3 #t))
    ((#\c) (display (take!) port))
    ((#\y) (pp (take!) port))
    ((#\% #\n) (write-string (make-string (count 0 1) #\newline) port))
    ((#\~) (write-string (make-string (count 0 1) #\~) port))
    ((#\_) (write-string (make-string (count 0 1) #\space) port))
    ((#\t) (write-char #\tab port))
    ((#\&) (fresh-line port))
    ((#\!) (flush-output-port port))
    ((#\*) (take!))
    ((#\?) (let* ((text (take!)) (arguments (take!))) (%format-to who port text arguments)))
    (else (%error who "there is no directive" (string #\~ letter)))))

(define (%in-thousands digits)
  (let ((split (- (string-length digits) 3)))
    (if (> split (if (string-prefix? "-" digits) 1 0))
        (string-append (%in-thousands (string-head digits split)) "," (string-tail digits split))
        digits)))

(define (%with-decimals value places)
  (if (and places (finite? value))
      (let* ((digits (number->string (floor (+ (* (abs (exact value)) (expt 10 places)) 1/2))))
             (digits (string-pad-left digits (max (string-length digits) (+ places 1)) #\0))
             (point (- (string-length digits) places)))
        (string-append (if (negative? value) "-" "") (string-head digits point) "." (string-tail digits point)))
      (number->string (inexact value))))
