;; racket/trace. The depth of a call is kept as the default trace keeps it, in lib/core/inspect.scm.

;;; Makes each named procedure print its calls and results, as Racket does.
(define-syntax racket:trace
  (syntax-rules () ((_ name ...) (begin (%replace-named name (%announcing 'name name)) ... (void)))))

;;; Undoes trace.
(define-syntax racket:untrace
  (syntax-rules () ((_ name ...) (begin (%replace-named name (%silenced name)) ... (void)))))

;;; Like define, and traces the procedure.
(define-syntax trace-define
  (syntax-rules ()
    ((_ (name . parameters) body ...) (trace-define name (lambda parameters body ...)))
    ((_ name value) (define name (%announcing 'name value)))))

;;; Like lambda, and traces the procedure. #:name and a name may come first.
(define-syntax trace-lambda
  (syntax-rules ()
    ((_ #:name name parameters body ...) (%announcing 'name (lambda parameters body ...)))
    ((_ parameters body ...) (trace-lambda #:name lambda parameters body ...))))

;;; Like a named let, and traces the loop.
(define-syntax trace-let
  (syntax-rules ()
    ((_ name ((variable value) ...) body ...)
     ((letrec ((name (%announcing 'name (lambda (variable ...) body ...)))) name) value ...))))

;; A traced procedure that is called on this key gives the original.
(define %original-key (list 'original))

(define (%silenced procedure)
  (if (%same-code? procedure (%announcer #f #f)) (procedure %original-key) procedure))

(define (%announcing name procedure)
  (if (not (procedure? procedure)) (%wrong-type 'trace "a procedure" procedure))
  (%announcer name (%silenced procedure)))

(define (%announcer name original)
  (define (traced . arguments)
    (if (and (pair? arguments) (eq? (car arguments) %original-key))
        original
        (%capture (lambda (frames) (%announced-call name original arguments frames)))))
  traced)

;; The depth of the innermost traced call, and the size of the stack under it. A call that finds the
;; same size is a tail call, and takes its place.
(define %announced (make-parameter (cons -1 #f)))

(define (%announced-call name original arguments frames)
  (let* ((tail? (eqv? (cdr (%announced)) (%frames-depth frames)))
         (depth (+ (car (%announced)) (if tail? 0 1))))
    (printf "~a(~a)\n"
            (%trace-prefix ">" depth) (string-join (cons (symbol->string name) (map %printed arguments))))
    (if tail?
        (apply original arguments)
        (let* ((call (cons depth #f))
               (result (parameterize ((%announced call))
                         (%capture (lambda (frames)
                                     (set-cdr! call (%frames-depth frames)) (apply original arguments))))))
          (printf "~a~a\n"
                  (%trace-prefix "<" depth)
                  (string-join (map %printed (%spread list result)) (string-append "\n" (%trace-prefix " " depth))))
          result))))

(define (%trace-prefix mark depth)
  (if (< depth 10)
      (%padding (string-append mark " ") (+ depth 1) #t)
      (racket:format "~a[~a] " (%trace-prefix mark 6) depth)))
