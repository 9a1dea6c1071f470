;; Reading and showing words and sentences.

;;; Displays a value, and ends the line.
(define (show value [port (current-output-port)])
  (display value port)
  (newline port))

;;; Displays the words of a sentence without its brackets, and ends the line.
(define (show-line words [port (current-output-port)])
  (if (not (list? words)) (%wrong-type 'show-line "a sentence" words))
  (unless (null? words)
    (display (car words) port)
    (for-each (lambda (word) (write-char #\space port) (display word port)) (cdr words)))
  (newline port))

;;; Reads a line, as a string. With a count first, it reads that many characters.
(define (berkeley:read-string . arguments)
  (apply (if (and (pair? arguments) (number? (car arguments))) read-string read-line) arguments))

;;; Reads a line, as a sentence.
(define (berkeley:read-line [port (current-input-port)])
  (let ((line (read-line port)))
    (if (eof-object? line)
        line
        (let split ((characters (string->list line)))
          (let-values (((letters rest) (break char-whitespace? (drop-while char-whitespace? characters))))
            (if (null? letters) '() (cons (string->word (list->string letters)) (split rest))))))))

;;; The text of a word in a column of some width: a number on the right, with so many digits after
;;; its point, and any other word on the left. Text that does not fit ends in +.
(define (align word width [digits 0])
  (if (not (and (exact-integer? width) (positive? width))) (%wrong-type 'align "a width" width))
  (let* ((word (%as-number word)) (text (if (real? word) (%fixed-point word digits) (%text 'align word))))
    (cond ((> (string-length text) width) (string-append (substring text 0 (- width 1)) "+"))
          ((real? word) (string-pad-left text width))
          (else (string-pad-right text width)))))

(define (%fixed-point number digits)
  (let-values (((whole fraction) (floor/ (exact (round (* (abs number) (expt 10 digits)))) (expt 10 digits))))
    (string-append (if (negative? number) "-" "")
                   (number->string whole)
                   (if (= digits 0) "" (string-append "." (string-pad-left (number->string fraction) digits #\0))))))

;;; The same as error.
(define (whoops message . irritants) (apply racket:error message irritants))
