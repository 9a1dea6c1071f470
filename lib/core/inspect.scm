;; Drawing values, and tracing single procedures.

;;; Prints a box-and-pointer diagram of a value, or saves one as SVG in a file. It forces nothing.
(define draw
  (case-lambda
    ((value)
     (fresh-line)
     (write-string (%request 'draw-text value)))
    ((value file)
     (if (not (string? file)) (%wrong-type 'draw "the name of a file" file))
     (if (not (string-suffix? ".svg" (string-downcase file)))
         (%error 'draw "a diagram is written as SVG, so the name must end in .svg:" file))
     (let ((picture (%request 'draw-svg value)))
       (%port-call-with-file 'draw file #f (lambda (port) (write-string picture port)))))))

;;; Makes each named procedure print its calls and results, until untrace or a new definition.
(define-syntax trace
  (syntax-rules ()
    ((_ name ...) (begin (%replace-named name (%traced 'name name)) ... (if #f #f)))))

;;; Undoes trace.
(define-syntax untrace
  (syntax-rules ()
    ((_ name ...) (begin (%replace-named name (%untraced name)) ... (if #f #f)))))

;; Like set!, but explains a call or a quoted name, which is what a beginner gives to trace.
(define-syntax %replace-named
  (syntax-rules ()
    ((_ (part . parts) value)
     (syntax-error "trace and untrace take the bare name of a procedure, not" (part . parts)))
    ((_ name value)
     (%if-identifier name
       (set! name value)
       (syntax-error "trace and untrace take the bare name of a procedure, not" name)))))

;; An atom in a pattern matches a symbol only if it is an identifier, and so a pattern variable.
(define-syntax %if-identifier
  (syntax-rules ()
    ((_ atom consequent alternative)
     (let-syntax ((choose (syntax-rules () ((_ atom yes no) yes) ((_ other yes no) no))))
       (choose probe consequent alternative)))))

(define (%traced name procedure)
  (if (not (procedure? procedure)) (%wrong-type 'trace "a procedure" procedure))
  (let ((original (%untraced procedure)))
    ((%request 'tracing-wrapper original)
     original
     %traced-wait
     (lambda (frames operands) (%traced-enter name frames operands))
     %traced-leave)))

;; Bound like a parameter, so that errors and continuations restore it. Its value is that of the
;; innermost traced call: how many others wait for it, and the depth of the stack below it.
(define %traced-call (%parameter-cell #f (cons -1 #f)))

(define (%traced-innermost) (%parameter-value %traced-call (%dynamic)))

(define (%traced-tail-call? frames) (eqv? (cdr (%traced-innermost)) (%traced-depth frames)))

(define (%traced-wait frames) (and (not (%traced-tail-call? frames)) (%dynamic)))

(define (%traced-enter name frames operands)
  (let ((tail? (%traced-tail-call? frames)) (state (%dynamic)))
    (if (not tail?)
        (let ((call (cons (+ (car (%traced-innermost)) 1) (%traced-depth frames))))
          (%set-dynamic! (%state-with-binding state %traced-call call))))
    (%traced-line (if tail? "tail call (" "(") (symbol->string name) operands ")")))

(define (%traced-leave outer result)
  (%traced-line "=>" result)
  (%set-dynamic! outer))

;; Beyond twenty levels, a number stands for the indentation.
(define (%traced-line . parts)
  (let ((level (car (%traced-innermost))))
    (fresh-line)
    (do ((bars (min level 20) (- bars 1))) ((<= bars 0)) (write-string "| "))
    (if (> level 20) (write-string (string-append "[" (number->string level) "] ")))
    (write-string (apply string-append parts))
    (newline)))
