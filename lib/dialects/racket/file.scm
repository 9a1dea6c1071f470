;; racket/file.

;;; The text of a file.
(define (file->string name) (call-with-input-file name port->string))

;;; A list of the lines of a file.
(define (file->lines name) (call-with-input-file name port->lines))

;;; A list of the data in a file.
(define (file->list name [reader read]) (call-with-input-file name (lambda (port) (port->list reader port))))

;;; The first datum in a file.
(define (file->value name) (call-with-input-file name read))

;;; Displays a value in a file. #:exists is as for open-output-file.
(define (display-to-file value name #:exists [exists 'replace])
  (racket:with-output-to-file name (lambda () (display value)) #:exists exists))

;;; Writes a value in a file. #:exists is as for open-output-file.
(define (write-to-file value name #:exists [exists 'replace])
  (racket:with-output-to-file name (lambda () (write value)) #:exists exists))

;;; Displays the elements of a list as the lines of a file. #:exists is as for open-output-file.
(define (display-lines-to-file lines name #:exists [exists 'replace])
  (racket:with-output-to-file name (lambda () (display-lines lines)) #:exists exists))
