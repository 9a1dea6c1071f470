;; Clocks, ports, files and logging.

;;; The milliseconds since the start of 1970, as an exact integer.
(define (current-milliseconds) (exact-floor (current-inexact-milliseconds)))

;;; The seconds since the start of 1970, as an exact integer.
(define (current-seconds) (exact-floor (current-second)))

;;; The milliseconds since the session began, as a float.
(define (current-inexact-monotonic-milliseconds) (real-time))

;;; The milliseconds since the session began, as an exact integer.
(define (current-process-milliseconds [scope #f]) (real-time-clock))

;;; Four values: a list of the results of a call, its milliseconds twice over, and zero.
(define (time-apply procedure arguments)
  (let* ((start (real-time))
         (results (%spread list (apply procedure arguments)))
         (taken (exact-round (- (real-time) start))))
    (values results taken taken 0)))

;;; Evaluates a body, prints how many milliseconds passed, and gives its value.
(define-syntax racket:time (syntax-rules () ((_ body ...) (%timed (lambda () body ...)))))

(define (%timed thunk)
  (let-values (((results processor real collector) (time-apply thunk '())))
    (printf "cpu time: ~a real time: ~a gc time: ~a\n" processor real collector)
    (apply values results)))

;;; Does nothing: memory is collected when it is needed.
(define (collect-garbage [kind 'major]) (void))

;;; A vector of the program's arguments.
(define (current-command-line-arguments) (list->vector (cdr (command-line))))

;;; The same as get-environment-variable.
(define getenv get-environment-variable)

;;; The end-of-file object.
(define eof (eof-object))

;;; The next line of a port without its ending, or eof. Every mode accepts any ending.
(define (racket:read-line [port (current-input-port)] [mode 'any]) (read-line port))

;;; A port that writes a file. With #:exists 'append it adds to the file, and otherwise replaces it.
(define (racket:open-output-file name #:exists [exists 'replace] #:mode [mode 'binary])
  (if (and (eq? exists 'error) (file-exists? name))
      (%raise-as 'file (racket:format "open-output-file: file exists: ~s" name)))
  (open-output-file name (eq? exists 'append)))

;;; Calls a procedure on a port that writes a file, and closes it. #:exists is as for open-output-file.
(define (racket:call-with-output-file name procedure #:exists [exists 'replace] #:mode [mode 'binary])
  (%check-procedure 'call-with-output-file procedure)
  (call-with-port (racket:open-output-file name #:exists exists) procedure))

;;; Calls a thunk whose output goes to a file. #:exists is as for open-output-file.
(define (racket:with-output-to-file name thunk #:exists [exists 'replace] #:mode [mode 'binary])
  (%check-procedure 'with-output-to-file thunk)
  (racket:call-with-output-file name (lambda (port) (parameterize ((current-output-port port)) (thunk)))
                                #:exists exists))

;; Racket shows only errors unless it is asked for more, and does not evaluate the other messages.
(define-syntax %unheard (syntax-rules () ((_ part ...) (void))))

(define (%log prefix template . arguments)
  (eprintf "~a~a\n" prefix (if (null? arguments) template (%formatted 'log-error template arguments))))

;;; Writes a message, or a format string with its arguments, to the error port.
(define (log-error template . arguments) (apply %log "" template arguments))

;;; Does nothing: only errors are logged.
(define-syntax log-warning %unheard)

;;; Does nothing: only errors are logged.
(define-syntax log-info %unheard)

;;; Does nothing: only errors are logged.
(define-syntax log-debug %unheard)

;;; (define-logger name) defines log-name-error, log-name-warning, log-name-info and log-name-debug.
(define-syntax define-logger
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (and (%list-of-exactly? 2 form) (identifier? (cadr form))))
         (%malformed form (car form) "(define-logger name)"))
     (let ((named (lambda (level) (%identifier-like (cadr form) "log-" (cadr form) "-" level))))
       (%code rename
              (begin (define (,(named "error") . parts)
                       (apply %log ,(racket:format "~a: " (%spelling (cadr form))) parts))
                     ,@(map (lambda (level) (%code rename (define-syntax ,(named level) %unheard)))
                            '("warning" "info" "debug"))))))))
