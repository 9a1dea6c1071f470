;; How MIT Scheme, Gauche, Chicken and Guile ask for a library.

;; Each name, as Gauche or Chicken spells it or as Guile's is spelt with dots, with the library that Tarry
;; imports for it. One with no library has what readers use of it among the default names.
(define %foreign-libraries
  '((srfi-1) (srfi-2) (srfi-6) (srfi-8) (srfi-9) (srfi-11) (srfi-13) (srfi-16) (srfi-23) (srfi-28) (srfi-34)
    (srfi-39) (srfi-48) (srfi-69) (srfi-19 gauche clock) (srfi-26 srfi 26) (srfi-27 srfi 27) (srfi-41 srfi 41)
    (srfi-45 srfi 45) (srfi-64 srfi 64) (srfi-158 srfi 158)
    (scheme.base) (scheme.cxr) (scheme.inexact) (scheme.list) (scheme.time) (scheme.write)
    (gauche.base) (gauche.parameter) (gauche.record) (gauche.time) (gauche.test gauche test) (util.list)
    (util.stream gauche stream) (math.const gauche constants) (slib gauche slib)
    (sicp) (numbers) (extras) (data-structures) (format) (trace) (r7rs)
    (ice-9.format) (ice-9.pretty-print) (ice-9.rdelim) (ice-9.receive) (ice-9.and-let-star) (ice-9.time)
    (ice-9.readline) (rnrs.base)))

;; The entry for a library's name: srfi-1, srfi.1, (srfi 1) and (srfi srfi-1) are the same.
(define (%foreign-library name)
  (let* ((name (strip-syntactic-closures name))
         (text (string-join (map x->string (if (list? name) name (list name))) ".")))
    (assq (cond ((string-prefix? "srfi.srfi-" text) (symbol (string-tail text 5)))
                ((string-prefix? "srfi." text) (symbol "srfi-" (string-tail text 5)))
                (else (symbol text)))
          %foreign-libraries)))

(define (%foreign-import entries rename)
  (let ((libraries (filter pair? (map cdr entries))))
    (if (null? libraries) (list (rename 'begin)) (cons (rename 'import) libraries))))

;;; (use library ...) is Gauche's and Chicken's import, for libraries such as srfi-27, util.stream and
;;; gauche.test. Any other name is that of a file to load.
(define-syntax use
  (er-macro-transformer
   (lambda (form rename compare)
     (let* ((names (if (list? form) (take-while (complement %colon-keyword?) (cdr form)) '()))
            (entries (map %foreign-library names)))
       (if (and (pair? names) (every values entries) (null? (%local-variables)) (not (any %program-variable? names)))
           (%foreign-import entries rename)
           `(,(rename '%use-files) (,(rename 'quote) ,names)))))))

(define (%colon-keyword? part) (and (identifier? part) (string-prefix? ":" (symbol->string (identifier->symbol part)))))

;; A use that names one may be a call of a procedure that the program has yet to define.
(define (%program-variable? part) (and (identifier? part) (eq? (%identifier-meaning part) 'global)))

;; For a use that cannot become an import, such as one in a procedure.
(define (%use-files names)
  (for-each (lambda (name)
              (let ((entry (%foreign-library name)))
                (cond ((not entry) (%use-file name))
                      ((pair? (cdr entry)) (eval (list 'import (cdr entry)))))))
            names))

(define (%use-file name)
  (let* ((path (string-map (lambda (each) (if (char=? each #\.) #\/ each)) (x->string name)))
         (file (guard (problem ((file-error? problem) #f)) (%request 'open (%on-load-path path)))))
    (if (not file) (%error 'use "Tarry does not have this library, and no file has its name:" name))
    (load path)))

;;; (use-modules (part ...) ...) is Guile's import, for libraries such as (srfi srfi-41) and (ice-9 format).
(define-syntax use-modules
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (list? form)) (%syntax-error form "use-modules takes the names of libraries"))
     (%foreign-import
      (map (lambda (part)
             (let ((name (if (and (pair? part) (pair? (car part))) (car part) part)))
               (if (and (not (eq? name part)) (list? part) (memq (%symbol->keyword 'prefix) part))
                   (%syntax-error part "Tarry's use-modules takes no prefix" "write (import (prefix library name))"))
               (or (%foreign-library name)
                   (%syntax-error name (sprintf "Tarry does not have the library ~a" (strip-syntactic-closures name))))))
           (cdr form))
      rename))))

;;; The same as use.
(define-syntax require-extension (syntax-rules () ((_ library ...) (use library ...))))

;;; Asks for one of MIT Scheme's optional parts. Tarry always has format and hash-table, and no others.
(define (load-option name . no-error?)
  (cond ((memq name '(format hash-table)) name)
        ((and (pair? no-error?) (car no-error?)) #f)
        (else (%error 'load-option "Tarry does not have the option" name))))

;;; (add-load-path folder [:relative]) makes load and use look in a folder first. With :relative, the
;;; folder is found from the file that this is written in.
(define-syntax add-load-path
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (and (list? form) (pair? (cdr form)))) (%syntax-error form "add-load-path needs a folder"))
     (let* ((place (and (memq ':relative (strip-syntactic-closures (cddr form))) (%syntax-place form)))
            (slash (and place (string-rindex (car place) #\/))))
       `(,(rename '%add-load-path!) ,(if slash (string-head (car place) (+ slash 1)) "") ,(cadr form))))))

(define (%add-load-path! base folder)
  (if (not (string? folder)) (%wrong-type 'add-load-path "a string" folder))
  (set-cdr! %load-path (cons (if (string-prefix? "/" folder) folder (string-append base folder)) (cdr %load-path))))

;;; Makes load look in a folder first.
(define (add-to-load-path folder) (%add-load-path! "" folder))
