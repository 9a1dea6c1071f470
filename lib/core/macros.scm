;; Macros that compute their expansions. src/expand/transformer.rs has the other half.
;;
;; (%macro-transformer procedure) is the one primitive: the procedure takes a form, the environment
;; of its use and that of the macro's definition.

;;; Describes a hygienic macro by a procedure of the form, rename and compare. (rename 'name) is the
;;; name as it is meant where the macro is defined; compare tells whether two names mean the same.
(define-syntax er-macro-transformer
  (syntax-rules () ((_ procedure) (%macro-transformer (%explicitly-renaming procedure)))))

;;; Describes a hygienic macro by a procedure of the form and the environment of its use. Names in the
;;; result are the macro's own, except in the parts that are closed in that environment.
(define-syntax sc-macro-transformer
  (syntax-rules () ((_ procedure) (%macro-transformer (%closing-its-result procedure)))))

;;; Describes a macro by a procedure of the form and the environment of the macro's definition. Names
;;; in the result are the user's, except in the parts that are closed in that environment.
(define-syntax rsc-macro-transformer
  (syntax-rules () ((_ procedure) (%macro-transformer (%leaving-its-result procedure)))))

(define (%explicitly-renaming procedure)
  (%check-procedure 'er-macro-transformer procedure)
  (lambda (form use definition)
    (let ((renamed '()))
      (define (rename name)
        (let ((known (assq name renamed)))
          (if known
              (cdr known)
              (let ((closure (%record 'syntactic-closure name definition '() #f)))
                (set! renamed (cons (cons name closure) renamed))
                closure))))
      (procedure form rename %same-meaning?))))

(define (%closing-its-result procedure)
  (%check-procedure 'sc-macro-transformer procedure)
  (lambda (form use definition)
    (%record 'syntactic-closure (procedure form use) definition '() #f)))

(define (%leaving-its-result procedure)
  (%check-procedure 'rsc-macro-transformer procedure)
  (lambda (form use definition) (procedure form definition)))

;;; A form whose names mean what they do in a macro's environment, apart from the free names listed.
(define (make-syntactic-closure environment free-names form)
  (if (not (list? free-names)) (%wrong-type 'make-syntactic-closure "a list of names" free-names))
  (if (or (symbol? form) (pair? form) (vector? form) (syntactic-closure? form))
      (%record 'syntactic-closure form environment free-names #t)
      form))

;;; A form whose names all mean what they do in a macro's environment.
(define (close-syntax form environment) (make-syntactic-closure environment '() form))

;;; Whether the value is a renamed name, or a form that make-syntactic-closure has closed.
(define (syntactic-closure? value) (%record-is? value 'syntactic-closure))

(define (%closed-form closure) (%record-ref closure 'syntactic-closure 0 'identifier->symbol))

;;; Whether the value is a symbol, or a name that a macro has renamed or closed.
(define (identifier? value)
  (or (symbol? value) (and (syntactic-closure? value) (identifier? (%closed-form value)))))

;;; The symbol that an identifier is spelt as.
(define (identifier->symbol identifier)
  (cond ((symbol? identifier) identifier)
        ((identifier? identifier) (identifier->symbol (%closed-form identifier)))
        (else (%wrong-type 'identifier->symbol "an identifier" identifier))))

;;; A form as plain data, with each identifier as its symbol.
(define (strip-syntactic-closures form)
  (cond ((syntactic-closure? form) (strip-syntactic-closures (%closed-form form)))
        ((pair? form) (cons (strip-syntactic-closures (car form)) (strip-syntactic-closures (cdr form))))
        ((vector? form) (vector-map strip-syntactic-closures form))
        (else form)))

;;; Whether two identifiers, each in a macro's environment, mean the same.
(define (identifier=? environment identifier other-environment other)
  (%same-meaning? (close-syntax identifier environment) (close-syntax other other-environment)))

;; The rest is for Tarry's own macros, while they run.

(define (%ask . question) (%request 'macro-question question))

(define (%same-meaning? one other)
  (and (identifier? one) (identifier? other) (%ask 'same-meaning one other)))

;; Whether binding one identifier would capture the other.
(define (%same-identifier? one other)
  (or (eq? one other)
      (and (syntactic-closure? one) (syntactic-closure? other) (%ask 'same-identifier one other))))

;; The identifier spelt as the parts (strings and identifiers) are, which whoever wrote the model
;; can refer to: (%identifier-like point point "-" x).
(define (%identifier-like model . parts)
  (define (spelling part) (if (string? part) part (symbol->string (identifier->symbol part))))
  (let ((name (string->symbol (apply string-append (map spelling parts)))))
    (if (symbol? model) name (%ask 'respelt model name))))

;; An identifier that differs from every other. The name is one that rename has given.
(define (%fresh-identifier renamed)
  (make-syntactic-closure (%record-ref renamed 'syntactic-closure 1 '%fresh-identifier)
                          '()
                          (%closed-form renamed)))

;; One of local, global, built-in and keyword, or #f if the identifier is not bound.
(define (%identifier-meaning identifier) (%ask 'meaning identifier))

;; The content of the (%define-fact variable topic content) for this variable and topic, or #f.
(define (%fact variable topic) (and (identifier? variable) (%ask 'fact variable topic)))

;; The local variables that the program's own code can see at the use of the macro.
(define (%local-variables) (%ask 'locals))

;; Whether a word is anywhere in the file that uses the macro.
(define (%source-mentions? name) (%ask 'mentions name))

;; (file line column) for a part of the macro's use, or #f if it has no place.
(define (%syntax-place part) (%ask 'place part))

;; Fails with an error that points at a part of the macro's use. A string of advice may follow.
(define (%syntax-error part message . help) (apply %ask 'error part message help))
