;; Dynamic scope, for mu and eval.
;;
;; In a program that mentions mu or eval, each call first leaves a description of its frame in
;; %caller, where such a procedure finds it. Nothing is undone afterwards, so tail calls stay proper.
;; A description is a thunk that gives a list of (name getter . setter), with each name once.
;;
;; Code that runs in another's frame holds that list under the name %outer-frame. Each of its free
;; names is a macro that looks there, and then at the top level.

(define %caller #f)

;; Whether a mu has been read, in any file.
(define %mu-was-read #f)

;; These call no procedure of the program's, so they need no frame.
(define %frameless
  '(+ - * / = < > <= >= abs append atom? boolean? car cdr cdr-stream cons display displayln eq? equal?
    even? expt force integer? length list list? modulo newline not null? number? odd? pair? print
    procedure? quotient remainder sqrt string? symbol? zero?))

(define-syntax %application
  (er-macro-transformer
   (lambda (form rename compare)
     (let* ((operator (car form))
            (meaning (if (identifier? operator) (%identifier-meaning operator) 'expression))
            (call (cond ((and (eq? meaning 'built-in) (memq operator %frameless)) form)
                        ((or %mu-was-read (%source-mentions? 'mu) (%source-mentions? 'eval))
                         (%followed-by form (%leaving-frame rename) rename))
                        ((%is-interactive? form)
                         (%followed-by form `(,(rename 'if) ,(rename '%mu-was-read) ,(%leaving-frame rename))
                                       rename))
                        (else form))))
       ;; An operator that has no meaning yet may have become a macro by the time of the call.
       (%expression form
                    (if (and (not meaning) (or (%source-mentions? 'define-macro) (%is-interactive? form)))
                        `(,(rename '%macro-or-call) ,form ,(%leaving-frame rename) (,(rename '%call) . ,call))
                        (cons (rename '%call) call))
                    rename)))))

;; Text that is not a file's has a name such as <repl>. There is no telling what it will mention later.
(define (%is-interactive? form)
  (let ((place (%syntax-place form))) (and place (string-prefix? "<" (car place)))))

;; The parts of a call, with an action after the last has been evaluated.
(define (%followed-by form action rename)
  (append (except-last-pair form) `((,(rename '%before) ,(last form) ,action))))

(define-syntax %before (syntax-rules () ((_ expression action) (let ((value expression)) action value))))

(define (%is-in-anothers-frame?) (eq? (%identifier-meaning '%outer-frame) 'keyword))

(define (%own-variables) (delete '%top-level (%local-variables) eq?))

(define (%leaving-frame rename)
  `(,(rename (if (or (%source-mentions? 'set!) (%source-mentions? 'eval)) '%leave-frame '%leave-fixed-frame))
    ,(if (%is-in-anothers-frame?) '%outer-frame (list (rename 'quote) '()))
    ,@(%own-variables)))

(define-syntax %leave-frame
  (syntax-rules ()
    ((_ outer name ...)
     (%leave (lambda ()
               (%extended outer (cons* 'name (lambda () name) (lambda (value) (set! name value))) ...))))))

;; A variable that can be assigned lives in a box, which is slower.
(define-syntax %leave-fixed-frame
  (syntax-rules ()
    ((_ outer name ...) (%leave (lambda () (%extended outer (cons* 'name (lambda () name) #f) ...))))))

(define (%leave description) (set! %caller description))

(define (%extended outer . variables)
  (append variables (remove (lambda (variable) (assq (car variable) variables)) outer)))

(define (%callers-frame) (if %caller (%caller) '()))

;; For a built-in that calls a procedure several times: each call comes from the built-in's caller.
(define (%called-from-caller procedure)
  (let ((description %caller))
    (if (and description (procedure? procedure))
        (lambda arguments (%leave description) (apply procedure arguments))
        procedure)))

;;; Like lambda, but the frame of a call extends the caller's frame.
(define-syntax mu
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (and (list? form) (>= (length form) 3)))
         (%syntax-error form "mu takes a list of parameters and a body" "it is written (mu (parameter ...) body ...)"))
     (set! %mu-was-read #t)
     (let* ((parameters (%dotted (cadr form)))
            (own (%identifiers-in parameters))
            (free (remove (lambda (name) (or (memq name own) (eq? (%identifier-meaning name) 'keyword)))
                          (lset-union eq? (%identifiers-in (cddr form)) (%own-variables)))))
       `(,(rename 'core:lambda)
         ,parameters
         (,(rename '%in-frame) (,(rename '%callers-frame)) ,free
                               . ,(%frame-body own (cddr form) rename)))))))

;; (%in-frame frame (free-name ...) body ...)
(define-syntax %in-frame
  (er-macro-transformer
   (lambda (form rename compare)
     (define (keyword name procedure) `(,name (,(rename '%macro-transformer) (,(rename 'quote) ,procedure) #t)))
     (define (free name) (keyword name (%dynamic-name name (eq? (%identifier-meaning name) 'local) rename)))
     `(,(rename 'let) ((,(rename 'frame) ,(cadr form)))
       (,(rename 'let-syntax) (,(keyword '%outer-frame (lambda use (rename 'frame))) . ,(map free (caddr form)))
        . ,(cdddr form))))))

;; The macro for a free name. A local variable around the mu hides the top level's from plain code.
(define (%dynamic-name name is-hidden? rename)
  (lambda (form use definition)
    (let* ((quoted (list (rename 'quote) name))
           (global (if is-hidden?
                       (list (rename 'core:eval) quoted)
                       (%record 'syntactic-closure name definition '() #f)))
           (value (list (rename '%look-up) '%outer-frame quoted global)))
      (if (pair? form) (cons value (cdr form)) value))))

(define-syntax %look-up
  (syntax-rules ()
    ((_ frame name otherwise) (let ((variable (assq name frame))) (if variable ((cadr variable)) otherwise)))))

;;; Changes the value of a name, in the first frame that binds it.
(define-syntax cs61a:set!
  (er-macro-transformer
   (lambda (form rename compare)
     (if (and (list? form)
              (= (length form) 3)
              (identifier? (cadr form))
              (%is-in-anothers-frame?)
              (eq? (%identifier-meaning (cadr form)) 'keyword))
         `(,(rename '%assign!) %outer-frame (,(rename 'quote) ,(cadr form)) ,(caddr form))
         (cons (rename 'set!) (cdr form))))))

(define (%assign! frame name value)
  (let ((variable (assq name frame)))
    (cond ((not variable) (core:eval `(set! ,name ',value)))
          ((cddr variable) ((cddr variable) value))
          (else (%error 'set! "define the caller again, now that a mu assigns to its variable" name)))))

;;; Evaluates a datum as an expression, in the caller's frame.
(define (cs61a:eval expression) (%evaluate expression (%callers-frame)))

(define (%evaluate expression frame)
  (let ((name (%defined-name expression)))
    (cond ((and (null? frame) name) (core:eval expression) name)
          ((null? frame) (core:eval expression))
          ((and (%form-of? 'begin expression) (list? expression) (pair? (cdr expression)))
           (for-each (lambda (part) (%evaluate part frame)) (except-last-pair (cdr expression)))
           (%evaluate (last expression) frame))
          ((and name (list? expression) (pair? (cddr expression)))
           ;; A frame that is running cannot grow, so a new name goes to the top level.
           (let ((value (%evaluate (if (pair? (cadr expression))
                                       `(lambda ,(cdadr expression) . ,(cddr expression))
                                       (caddr expression))
                                   frame)))
             (if (assq name frame) (%assign! frame name value) (%define-global! name value))
             name))
          (else
           ;; The quoted names are among those that the mu mentions, so macros can refer to them too.
           (let* ((names (map car frame))
                  (procedure (core:eval `(mu () ',names ,expression))))
             (%leave (lambda () frame))
             (procedure))))))
