;; Showing streams, and reading ports as streams.

;;; A list of the first ten elements of a stream, or of a count of them, and then ... if there are
;;; more. Elements that are streams are shown likewise.
(define ss
  (case-lambda
    ((stream) (%stream-show 'ss stream 10))
    ((stream count) (%stream-show 'ss stream count))))

;;; The same as ss.
(define show-stream
  (case-lambda
    ((stream) (%stream-show 'show-stream stream 10))
    ((stream count) (%stream-show 'show-stream stream count))))

;; Streams can nest without end, so those below this many levels are shown as (...).
(define %stream-levels-shown 5)

(define (%stream-show who stream count)
  (define (show stream level)
    (let walk ((stream stream) (left (if (< level %stream-levels-shown) count 0)) (shown '()))
      ;; Among the elements of a real stream, a pair that holds a procedure is only data.
      (define is-home-made (%home-made-stream? stream))
      (%stream-case who stream
        (reverse shown)
        ((element rest)
         (if (= left 0)
             (reverse (cons '... shown))
             (let* ((is-nested (or (stream-pair? element)
                                   (and is-home-made (%home-made-stream? element))))
                    (element (if is-nested (show element (+ level 1)) element)))
               (walk (force rest) (- left 1) (cons element shown))))))))
  (%stream-check-natural who "count" count)
  (show stream 0))

;;; Displays the elements of a stream, or at most a count of them, one on a line. Gives done.
(define display-stream
  (case-lambda
    ((stream) (%stream-display stream #f))
    ((stream count)
     (%stream-check-natural 'display-stream "count" count)
     (%stream-check 'display-stream stream)
     (if (= count 0) 'done (%stream-display stream count)))))

(define (%stream-display stream left)
  (%stream-case 'display-stream stream
    'done
    ((element rest)
     (display element)
     (newline)
     (if (eqv? left 1) 'done (%stream-display (force rest) (and left (- left 1)))))))

;;; Writes all the elements of a stream in braces, forcing each as it goes.
(define stream-write
  (case-lambda
    ((stream) (stream-write stream (current-output-port)))
    ((stream port)
     (%stream-check 'stream-write stream)
     (if (not (output-port? port)) (%wrong-type 'stream-write "an output port" port))
     (write-string "{" port)
     (let walk ((stream stream) (separator ""))
       (%stream-case 'stream-write stream
         (write-string "}" port)
         ((element rest)
          (write-string separator port)
          (write element port)
          (walk (force rest) " ")))))))

;;; The stream of a port's characters or bytes, or of what a procedure such as read or read-line
;;; gets from it. The port is left open.
(define port->stream
  (case-lambda
    (() (port->stream (current-input-port)))
    ((port) (port->stream port (if (and (port? port) (not (textual-port? port))) read-u8 read-char)))
    ((port reader)
     (if (not (input-port? port)) (%wrong-type 'port->stream "an input port" port))
     (%check-procedure 'port->stream reader)
     (%generator->stream (lambda () (reader port))))))

;;; The stream of the lines of a file, which is closed when the stream reaches its end.
(define (file->lines-stream path)
  (let ((port (%port-open-file 'file->lines-stream path #t)))
    (%generator->stream
     (lambda ()
       (let ((line (read-line port)))
         (if (eof-object? line) (close-port port))
         line)))))
