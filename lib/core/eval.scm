;; Evaluating data and files, and the Scheme side of what a host program lends.
;;
;; The engine only expands a form. Running it is an ordinary call made here, so tail calls,
;; continuations and handlers work through eval and load.

;;; The top level of the program and of the REPL, for eval.
(define user-initial-environment (%record 'environment (%request 'program-environment)))

;;; The same as user-initial-environment.
(define system-global-environment user-initial-environment)

;;; The top level of the program and of the REPL, for eval.
(define (interaction-environment) user-initial-environment)

;;; The same as interaction-environment.
(define (nearest-repl/environment) user-initial-environment)

;;; A new top level that has only the names of the import sets, such as '(scheme base).
(define (environment . import-sets)
  (%record 'environment (%request 'environment import-sets)))

;;; Whether the value is an environment that eval accepts.
(define (environment? value) (%record-is? value 'environment))

;;; A new top level with the names of R5RS. The version must be 5.
(define (scheme-report-environment version)
  (%eval-check-version 'scheme-report-environment version)
  (environment '(scheme r5rs)))

;;; A new top level with only the syntax of R5RS. The version must be 5.
(define (null-environment version)
  (%eval-check-version 'null-environment version)
  (environment '(only (scheme r5rs) and begin case cond define define-syntax delay do if lambda let let*
                      let-syntax letrec letrec-syntax or quasiquote quote set! syntax-rules)))

(define (%eval-check-version who version)
  (if (not (eq? version 5)) (%wrong-type who "the version 5" version)))

(define (%eval-top-level who environment)
  (if (environment? environment)
      (%record-ref environment 'environment 0 who)
      (%wrong-type who "an environment, such as user-initial-environment" environment)))

;;; Evaluates a datum as a form, at the program's top level unless another environment is given.
(define eval
  (case-lambda
    ((form) (eval form user-initial-environment))
    ((form environment)
     (let ((top-level (%eval-top-level 'eval environment)))
       (%eval-expanded (%request 'expand-datum form top-level) top-level)))))

;; What a form expands to is a thunk, or a list of further forms to expand and run in turn.
(define (%eval-expanded expanded top-level)
  (cond ((procedure? expanded) (expanded))
        ((null? expanded) (if #f #f))
        ((null? (cdr expanded)) (%eval-expanded (%request 'expand (car expanded) top-level) top-level))
        (else (%eval-expanded (%request 'expand (car expanded) top-level) top-level)
              (%eval-expanded (cdr expanded) top-level))))

;; The same at the top level of a module, where the value of each part of a begin is shown.
(define (%eval-showing expanded top-level)
  (cond ((pair? expanded)
         (let ((value (%eval-showing (%request 'expand (car expanded) top-level) top-level)))
           (cond ((null? (cdr expanded)) value)
                 (else (%request 'show value)
                       (%eval-showing (cdr expanded) top-level)))))
        (else (%eval-expanded expanded top-level))))

;;; Evaluates the forms of a file. It is looked for beside the file that loads it, then in the
;;; working directory and the folders that -I names, and with .scm added to its name.
(define load
  (case-lambda
    ((name) (load name user-initial-environment))
    ((name environment)
     (if (not (string? name)) (%wrong-type 'load "a string" name))
     (let* ((top-level (%eval-top-level 'load environment))
            (file (%request 'open (%on-load-path name))))
       (let next ()
         (let ((form (%request 'read file)))
           (when form
             (%eval-expanded form top-level)
             (next))))))))

;;; The same as load.
(define load-relative load)

;; The folders that add-load-path has named, latest first.
(define %load-path (list 'folders))

(define (%on-load-path name)
  (let search ((folders (cdr %load-path)))
    (if (null? folders)
        name
        (let ((path (string-append (car folders) "/" name)))
          (if (or (file-exists? path) (file-exists? (string-append path ".scm"))) path (search (cdr folders)))))))

(define (%host-procedure function)
  (lambda arguments (%request 'call function arguments)))

;; The iterator answers (element . #f), or #f at its end. The rest of the stream is kept in that
;; pair, because an iterator cannot be asked again when promises forget their values.
(define (%host-stream iterator)
  (let ((cell (%request 'next iterator)))
    (if cell
        (cons-stream (car cell)
                     (begin (if (not (cdr cell)) (set-cdr! cell (%host-stream iterator)))
                            (cdr cell)))
        '())))

;; Gives (element . source of the rest), or #f at the end. No tail is forced before it is needed.
(define (%host-next source)
  (cond ((promise? source) (%host-next (force source)))
        ((%home-made-stream? source) (cons (car source) (%stream-promise source)))
        ((pair? source) source)
        ((null? source) #f)
        ((procedure? source)
         (let ((element (source))) (and (not (eof-object? element)) (cons element source))))
        ((%record-is? source 'srfi-41-stream)
         (let ((shape (force (%record-ref source 'srfi-41-stream 0 'iterate))))
           (and (pair? shape) (cons (force (car shape)) (cdr shape)))))
        (else (%wrong-type 'iterate "a list, a stream or a generator" source))))
