;; The forms that make frames and bind names in them.
;;
;; In the course's Scheme a definition is an expression: it binds in the current frame when it runs.
;; Most are at the top of a body, and mean what they do anywhere. The others are *early*: the frame
;; binds the name as it opens, to its value outside, and the definition becomes an assignment.

;;; Binds a name in the current frame, and gives the name. A last parameter (variadic name) takes the
;;; remaining arguments.
(define-syntax cs61a:define
  (er-macro-transformer
   (lambda (form rename compare)
     (let* ((name (%defined-name form))
            (is-procedure? (and name (pair? (cadr form))))
            (parts (if is-procedure? (%procedure-parts (cdadr form) (cddr form) rename) (cdr form))))
       (define (name-and-value) (if is-procedure? `(,name (,(rename 'core:lambda) . ,parts)) parts))
       (cond ((not name) (cons (rename 'define) (cdr form)))
             ((%fact name 'early) `(,(rename '%then-name) ,name (,(rename 'set!) . ,(name-and-value))))
             ((%is-defined-within-top-level-expression? name) (cons (rename '%define-globally) (name-and-value)))
             (else (%giving-name name
                                 (cons (rename 'define)
                                       (if is-procedure? (cons (cons name (car parts)) (cdr parts)) parts))
                                 form
                                 rename)))))))

;; Only a prompt shows the name. The top level of a file is silent, even under tarry test.
(define (%giving-name name definition form rename)
  (if (and (null? (%local-variables)) (not (%is-interactive? form)))
      definition
      (list (rename '%then-name) name definition)))

(define-syntax %define-globally
  (syntax-rules () ((_ name value) (%define-global! 'name value))))

(define (%define-global! name value)
  (core:eval `(define ,name ',value))
  name)

(define-syntax %then-name (syntax-rules () ((_ name form) (begin form 'name))))

;;; Makes a procedure. A last parameter (variadic name) takes the remaining arguments.
(define-syntax cs61a:lambda
  (er-macro-transformer
   (lambda (form rename compare)
     (cons (rename 'core:lambda)
           (if (pair? (cdr form)) (%procedure-parts (cadr form) (cddr form) rename) (cdr form))))))

;;; Evaluates the values, then the body in a new frame where the names are bound to them.
(define-syntax cs61a:let
  (er-macro-transformer
   (lambda (form rename compare)
     (%expression form
                  (cons (rename 'let)
                        (if (and (pair? (cdr form)) (list? (cadr form)) (every pair? (cadr form)))
                            (cons (cadr form) (%frame-body (map car (cadr form)) (cddr form) rename))
                            (cdr form)))
                  rename))))

(define (%like keyword)
  (%explicitly-renaming (lambda (form rename compare) (%expression form (cons (rename keyword) (cdr form)) rename))))

;;; Evaluates the consequent if the test is anything but #f, and otherwise the alternative.
(define-syntax cs61a:if (%macro-transformer (%like 'if)))

;;; Evaluates from left to right until a value is #f, and gives the last value.
(define-syntax cs61a:and (%macro-transformer (%like 'and)))

;;; Evaluates from left to right until a value is true, and gives the last value.
(define-syntax cs61a:or (%macro-transformer (%like 'or)))

;;; Evaluates the body of the first clause whose test is true, or gives the test's value if it has none.
(define-syntax cs61a:cond
  (er-macro-transformer
   (lambda (form rename compare)
     (define (is-bare-else? clause) (and (%form-of? 'else clause) (null? (cdr clause))))
     (%expression form
                  (cons (rename 'cond)
                        (if (and (list? form) (is-bare-else? (last form)))
                            (append (except-last-pair (cdr form)) '((#t)))
                            (cdr form)))
                  rename))))

;; An expression at the top level has no frame to bind early what it defines. So it is put in the scope
;; of a variable, %top-level, whose fact lists those names.
(define (%expression form expansion rename)
  (let ((names (if (null? (%local-variables)) (%names-defined-in form) '())))
    (if (null? names)
        expansion
        `(,(rename 'let) ((%top-level #f)) (,(rename '%define-fact) %top-level names ,names) ,expansion))))

(define (%is-defined-within-top-level-expression? name)
  (and (equal? (%local-variables) '(%top-level))
       (memq name (strip-syntactic-closures (or (%fact '%top-level 'names) '())))))

(define (%form-of? keyword form)
  (and (pair? form) (identifier? (car form)) (eq? (identifier->symbol (car form)) keyword)))

(define (%defined-name form)
  (and (%form-of? 'define form)
       (pair? (cdr form))
       (let ((name (if (pair? (cadr form)) (caadr form) (cadr form))))
         (and (identifier? name) name))))

;; The parameters and the body, as the default lambda takes them.
(define (%procedure-parts parameters body rename)
  (let ((parameters (%dotted parameters)))
    (cons parameters (%frame-body (%identifiers-in parameters) body rename))))

(define (%dotted parameters)
  (cond ((not (pair? parameters)) parameters)
        ((not (%form-of? 'variadic (car parameters)))
         (let ((rest (%dotted (cdr parameters))))
           (if (eq? rest (cdr parameters)) parameters (cons (car parameters) rest))))
        ((not (and (list? (car parameters)) (= (length (car parameters)) 2)))
         (%syntax-error (car parameters) "variadic takes one name"))
        ((null? (cdr parameters)) (cadar parameters))
        (else (%syntax-error (car parameters) "only the last parameter can be variadic"))))

(define (%identifiers-in form)
  (let gather ((form form) (found '()))
    (cond ((pair? form) (gather (cdr form) (gather (car form) found)))
          ((and (identifier? form) (not (memq form found))) (cons form found))
          (else found))))

;; The parts of a form that are evaluated in the frame where the form is, while it is.
(define (%parts-in-frame form)
  (cond ((not (and (pair? form) (list? form))) '())
        ((not (identifier? (car form))) form)
        (else (case (identifier->symbol (car form))
                ((quote quasiquote lambda mu define-macro delay) '())
                ((define) (if (and (pair? (cdr form)) (identifier? (cadr form))) (cddr form) '()))
                ((cons-stream) (if (pair? (cdr form)) (list (cadr form)) '()))
                ((let) (if (and (pair? (cdr form)) (list? (cadr form)))
                           (map cdr (filter pair? (cadr form)))
                           '()))
                ((if cond and or begin set!) (cdr form))
                (else form)))))

;; Definitions among the operands of a macro are the macro's business.
(define (%names-defined-in form)
  (let ((inner (if (%is-macro-use? form) '() (append-map %names-defined-in (%parts-in-frame form))))
        (name (%defined-name form)))
    (delete-duplicates (if name (cons name inner) inner) eq?)))

(define (%is-macro-use? form)
  (and (pair? form)
       (identifier? (car form))
       (not (memq (identifier->symbol (car form)) '(define if cond and or begin let set!)))
       (eq? (%identifier-meaning (car form)) 'keyword)))

(define (%reads? name form)
  (or (eq? form name) (any (lambda (part) (%reads? name part)) (%parts-in-frame form))))

(define (%early-names parameters body)
  (let scan ((forms body) (before '()) (early '()))
    (if (null? forms)
        (delete-duplicates early eq?)
        (let* ((form (car forms)) (before (cons form before)) (own (%defined-name form)))
          (define (is-early? name)
            (or (not (eq? name own))
                (memq name parameters)
                (%fact name 'early)
                (any (lambda (form) (%reads? name form))
                     (if (any (lambda (form) (eq? (%defined-name form) name)) (cdr before)) '() before))))
          (scan (cdr forms) before (append (filter is-early? (%names-defined-in form)) early))))))

(define (%frame-body parameters body rename)
  (let* ((early (if (list? body) (%early-names parameters body) '()))
         (last-name (and (pair? body) (list? body) (%defined-name (last body))))
         (body (if last-name (append body `((,(rename 'quote) ,last-name))) body)))
    (if (null? early)
        body
        `((,(rename 'let)
           ,(map (lambda (name) (list name (%value-outside name rename)))
                 (remove (lambda (name) (memq name parameters)) early))
           ,@(map (lambda (name) (%early-fact name rename)) early)
           . ,body)))))

(define (%early-fact name rename) (list (rename '%define-fact) name 'early #t))

;; The name may well have no value there, which is no error until it is used.
(define (%value-outside name rename)
  (list (rename '%value-if-any) (and (not (eq? (%identifier-meaning name) 'keyword)) name)))

(define-syntax %value-if-any
  (syntax-rules ()
    ((_ #f) (if #f #f))
    ((_ name) (guard (problem (#t (if #f #f))) name))))
