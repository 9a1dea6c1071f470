;; Small forms, and what the procedural macros of this layer share.

;; Like quasiquote, but every name in the template is renamed.
(define-syntax %code
  (syntax-rules (unquote unquote-splicing)
    ((_ rename (unquote form)) form)
    ((_ rename ((unquote-splicing forms))) forms)
    ((_ rename ((unquote-splicing forms) . others)) (append forms (%code rename others)))
    ((_ rename (form . others)) (cons (%code rename form) (%code rename others)))
    ((_ rename ()) '())
    ((_ rename atom) (%renamed rename 'atom))))

(define (%renamed rename atom) (if (symbol? atom) (rename atom) atom))

(define (%temporary rename) (%fresh-identifier (rename 'value)))

(define (%temporaries rename forms) (map (lambda (form) (%temporary rename)) forms))

(define (%spelling form) (and (identifier? form) (identifier->symbol form)))

(define (%head-spelling form) (and (pair? form) (%spelling (car form))))

(define (%list-of-at-least? count form) (and (list? form) (>= (length form) count)))

(define (%list-of-exactly? count form) (and (list? form) (= (length form) count)))

;; The help shows a use with the right shape.
(define (%malformed part keyword example)
  (%syntax-error part
                 (string-append "this " (symbol->string (%spelling keyword)) " does not have the right shape")
                 (string-append "write it like " example)))

(define (%lacking part what)
  (%syntax-error part (string-append "Tarry does not have Racket's " what)))

;;; (define-syntax-rule (name part ...) template) defines a macro with one pattern.
(define-syntax define-syntax-rule
  (syntax-rules ()
    ((_ (name . pattern) template) (define-syntax name (syntax-rules () ((_ . pattern) template))))))

;;; Like the default case, but it compares with equal?, so a clause may list strings and lists.
(define-syntax racket:case
  (er-macro-transformer
   (lambda (form rename compare)
     (define (data clause) (if (and (pair? clause) (list? (car clause))) (car clause) '()))
     (define (compound? datum) (or (string? datum) (pair? datum) (vector? datum)))
     (define (test clause)
       (if (and (pair? clause) (list? (car clause)))
           (%code rename ((member key ',(car clause)) . ,(cdr clause)))
           clause))
     (if (and (%list-of-at-least? 2 form) (any compound? (append-map data (cddr form))))
         (%code rename (let ((key ,(cadr form))) (cond ,@(map test (cddr form)))))
         (cons (rename 'case) (cdr form))))))

;;; Evaluates the forms in turn, and gives the value of the first.
(define-syntax begin0
  (syntax-rules () ((_ first form ...) (let ((result first)) form ... result))))

;;; (set!-values (name ...) expression) assigns each of the expression's values to a variable.
(define-syntax set!-values
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (and (%list-of-exactly? 3 form) (list? (cadr form))))
         (%malformed form (car form) "(set!-values (a b) (values b a))"))
     (let ((results (%temporaries rename (cadr form))))
       (%code rename
              (let-values ((,results ,(caddr form)))
                ,@(map (lambda (name result) (%code rename (set! ,name ,result))) (cadr form) results)
                (void)))))))

;;; Like let-values, but each expression sees all the names.
(define-syntax letrec-values
  (syntax-rules ()
    ((_ ((names value) ...) body ...) (let () (define-values names value) ... (let () body ...)))))
