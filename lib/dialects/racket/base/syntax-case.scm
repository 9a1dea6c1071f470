;; syntax-case, on the procedural macros. A syntax object is a plain form, in which a name may be a
;; renamed identifier. A template renames its own names as the macro that is running would.
;;
;; A pattern variable is a local variable that holds a record of its depth of ellipses and its match.
;; A template gathers every local that it mentions, and keeps those that turn out to hold one.

(define %macro-rename (make-parameter values))

(define (%syntax-transformer procedure)
  (if (not (procedure? procedure)) (%wrong-type 'define-syntax "a procedure of one form" procedure))
  (%explicitly-renaming (lambda (form rename compare) (parameterize ((%macro-rename rename)) (procedure form)))))

;;; Like the default define-syntax. (define-syntax (name form) body ...) defines a macro by a procedure,
;;; which can take the form apart with syntax-case and build the result with #' and #`.
(define-syntax racket:define-syntax
  (syntax-rules (lambda)
    ((_ (name form) body ...) (racket:define-syntax name (lambda (form) body ...)))
    ((_ name (lambda . parts)) (define-syntax name (%macro-transformer (%syntax-transformer (lambda . parts)))))
    ((_ name transformer) (define-syntax name transformer))))

(define (%ellipsis? form) (eq? (%spelling form) '...))

(define (%repeated? forms) (and (pair? forms) (pair? (cdr forms)) (%ellipsis? (cadr forms))))

;; Each variable of a pattern with its depth, from left to right.
(define (%syntax-variables pattern literals depth)
  (cond ((%repeated? pattern)
         (append (%syntax-variables (car pattern) literals (+ depth 1))
                 (%syntax-variables (cddr pattern) literals depth)))
        ((pair? pattern)
         (append (%syntax-variables (car pattern) literals depth) (%syntax-variables (cdr pattern) literals depth)))
        ((vector? pattern) (%syntax-variables (vector->list pattern) literals depth))
        ((and (identifier? pattern) (not (memq (%spelling pattern) (cons '_ literals))))
         (list (cons pattern depth)))
        (else '())))

;; What each variable matches, or #f.
(define (%syntax-matches pattern literals form)
  (let match ((pattern pattern) (form form))
    (define (both one other) (and one other (append one other)))
    (cond ((%repeated? pattern)
           (let ((count (- (%pair-count form) (%pair-count (cddr pattern)))))
             (and (>= count 0)
                  (let ((rows (map (lambda (element) (match (car pattern) element)) (take form count)))
                        (empty (map (const '()) (%syntax-variables (car pattern) literals 0))))
                    (both (and (every values rows) (fold-right (lambda (row columns) (map cons row columns)) empty rows))
                          (match (cddr pattern) (drop form count)))))))
          ((pair? pattern)
           (and (pair? form) (both (match (car pattern) (car form)) (match (cdr pattern) (cdr form)))))
          ((vector? pattern) (and (vector? form) (match (vector->list pattern) (vector->list form))))
          ((eq? pattern '_) '())
          ((memq pattern literals) (and (eq? (%spelling form) pattern) '()))
          ((symbol? pattern) (list form))
          (else (and (equal? pattern form) '())))))

;;; (syntax-case form (literal ...) [pattern result] ...) evaluates the result of the first pattern that
;;; fits. The patterns are those of syntax-rules, and a test may follow one.
(define-syntax syntax-case
  (er-macro-transformer
   (lambda (form rename compare)
     (define (attempt clause otherwise)
       (if (not (and (list? clause) (<= 2 (length clause) 3)))
           (%syntax-error clause "a clause is a pattern and a result"))
       (let ((variables (%syntax-variables (car clause) (map %spelling (caddr form)) 0)))
         (%code rename
                (let ((matches (%syntax-matches ',(car clause) ',(caddr form) subject)) (fail (lambda () ,otherwise)))
                  (if matches
                      (let ,(map (lambda (variable index)
                                   (%code rename (,(car variable)
                                                  (%record 'pattern-variable
                                                           ,(cdr variable) (list-ref matches ,index)))))
                                 variables
                                 (iota (length variables)))
                        (if ,(or (null? (cddr clause)) (cadr clause)) ,(last clause) (fail)))
                      (fail))))))
     (if (not (and (%list-of-at-least? 3 form) (list? (caddr form))))
         (%malformed form (car form) "(syntax-case form () [(_ a) #'a])"))
     (%code rename (let ((subject ,(cadr form)))
                     ,(fold-right attempt (%code rename (raise-syntax-error #f "bad syntax" subject))
                                  (cdddr form)))))))

;;; (with-syntax ([pattern form] ...) body ...) binds pattern variables for the templates in the body.
(define-syntax with-syntax
  (syntax-rules ()
    ((_ ((pattern form) ...) body ...) (syntax-case (list form ...) () ((pattern ...) (let () body ...))))))

(define (%leaves form)
  (cond ((pair? form) (append (%leaves (car form)) (%leaves (cdr form))))
        ((vector? form) (%leaves (vector->list form)))
        (else (list form))))

;;; #'template is the form in which each pattern variable is replaced by what it matched.
(define-syntax syntax
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (%list-of-exactly? 2 form)) (%malformed form (car form) "#'(a b)"))
     (let ((locals (filter (lambda (leaf) (and (identifier? leaf) (eq? (%identifier-meaning leaf) 'local)))
                           (%leaves (cadr form)))))
       (%code rename (%filled-template ',(cadr form) ',locals (list ,@locals)))))))

(define (%filled-template template names contents)
  (define (fill template bindings escaped?)
    (cond ((symbol? template)
           (cond ((not (assq template bindings)) ((%macro-rename) template))
                 ((= (cadr (assq template bindings)) 0) (cddr (assq template bindings)))
                 (else (%error 'syntax "this pattern variable needs ... after it:" template))))
          ((vector? template) (list->vector (fill (vector->list template) bindings escaped?)))
          ((not (pair? template)) template)
          ((and (not escaped?) (%ellipsis? (car template)) (pair? (cdr template)))
           (fill (cadr template) bindings #t))
          (else
           (let next ((rounds (list bindings)) (rest (cdr template)))
             (if (and (not escaped?) (pair? rest) (%ellipsis? (car rest)))
                 (next (append-map (lambda (bindings) (%rounds (car template) bindings)) rounds) (cdr rest))
                 (append (map (lambda (bindings) (fill (car template) bindings escaped?)) rounds)
                         (fill rest bindings escaped?)))))))
  (fill template
        (filter-map (lambda (name content)
                      (and (%record-is? content 'pattern-variable)
                           (cons* name (%record-ref content 'pattern-variable 0 'syntax)
                                  (%record-ref content 'pattern-variable 1 'syntax))))
                    names
                    contents)
        #f))

;; The bindings, each (name depth . match), for every repetition of a template.
(define (%rounds template bindings)
  (let ((deep (filter (lambda (binding) (and binding (> (cadr binding) 0)))
                      (map (lambda (leaf) (assq leaf bindings)) (%leaves template)))))
    (if (null? deep) (%error 'syntax "no pattern variable repeats in the template before the ...:" template))
    (apply racket:map
           (lambda row
             (append (map (lambda (binding match) (cons* (car binding) (- (cadr binding) 1) match)) deep row)
                     bindings))
           (map cddr deep))))

;;; #`template is like #'template, but #, puts in the value of an expression, and #,@ the elements of one.
(define-syntax quasisyntax
  (er-macro-transformer
   (lambda (form rename compare)
     (define clauses '())
     (define (hole expression pattern-of)
       (let ((name (rename (gensym))))
         (set! clauses (cons (list (pattern-of name) expression) clauses))
         (pattern-of name)))
     (define (marked? part name) (and (eq? (%head-spelling part) name) (%list-of-exactly? 2 part)))
     (define (holed part)
       (cond ((marked? part 'unsyntax) (hole (cadr part) values))
             ((not (pair? part)) part)
             ((marked? (car part) 'unsyntax-splicing)
              (append (hole (cadar part) (lambda (name) (list name '...))) (holed (cdr part))))
             (else (cons (holed (car part)) (holed (cdr part))))))
     (if (not (%list-of-exactly? 2 form)) (%malformed form (car form) "#`(a #,b)"))
     (let ((template (holed (cadr form))))
       (%code rename (with-syntax ,(reverse clauses) (syntax ,template)))))))

;;; (syntax/loc place template) is the same as #'template.
(define-syntax syntax/loc (syntax-rules () ((_ place template) (syntax template))))

;;; (quasisyntax/loc place template) is the same as #`template.
(define-syntax quasisyntax/loc (syntax-rules () ((_ place template) (quasisyntax template))))

;;; A form as plain data.
(define (syntax->datum form) (strip-syntactic-closures form))

;;; The symbol of an identifier, or else the form itself.
(define (syntax-e form) (or (%spelling form) form))

;;; A list of the parts of a form, or #f if it is no list.
(define (syntax->list form) (and (list? form) form))

;;; A form whose names mean what they would if the writer of another form had written them.
(define (datum->syntax context datum . places)
  (let ((model (or (find identifier? (%leaves context)) 'plain)))
    (let convert ((datum datum))
      (cond ((symbol? datum) (%identifier-like model datum))
            ((pair? datum) (cons (convert (car datum)) (convert (cdr datum))))
            (else datum)))))

;;; A list of new identifiers, one for each element of a list.
(define (generate-temporaries forms) (map (lambda (form) (gensym)) forms))

;;; Whether two identifiers mean the same.
(define (free-identifier=? one other) (%same-meaning? one other))

;;; Whether binding one identifier would capture the other.
(define (bound-identifier=? one other) (%same-identifier? one other))

;;; Fails with an error that points at a form, or at a part of it.
(define (raise-syntax-error who message [form #f] [part #f])
  (let ((text (racket:format "~a: ~a" (or who (%head-spelling form) '?) message)))
    (if (eq? (%macro-rename) values) (%raise-as 'syntax text) (%syntax-error (or part form) text))))
