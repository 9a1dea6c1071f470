;; racket/match: the forms. base/patterns.scm turns a pattern into tests.

(define (%no-match who . subjects)
  (%raise-as 'match (racket:format "~a: no matching clause for ~e"
                                   who (if (= (length subjects) 1) (car subjects) subjects))))

;; Each clause is (patterns . body). Each but the first is a thunk, which those before call if they fail.
(define (%match-clauses who expressions clauses rename compare)
  (define subjects (%temporaries rename expressions))
  (define (attempt clause fail)
    (define (succeed bound)
      (let ((body (cdr clause)))
        (cond ((and (%list-of-at-least? 3 body) (eq? (car body) '#:when))
               (%code rename (if ,(cadr body) (let () ,@(cddr body)) ,fail)))
              ((and (eq? (%head-spelling (car body)) '=>) (%list-of-exactly? 2 (car body)))
               (%code rename (let ((,(cadar body) (lambda () ,fail))) ,@(cdr body))))
              (else (%code rename (let () ,@body))))))
    (if (not (%list-of-exactly? (length subjects) (car clause)))
        (%syntax-error (car clause) "a clause needs one pattern for each value"))
    (%match-all (car clause) subjects '() succeed fail rename))
  (%code rename
         (let ,(map list subjects expressions)
           ,(fold-right (lambda (clause otherwise)
                          (let ((fail (%temporary rename)))
                            (%code rename (let ((,fail (lambda () ,otherwise))) ,(attempt clause (list fail))))))
                        (%code rename (%no-match ',who ,@subjects))
                        clauses))))

(define (%check-match-clauses clauses)
  (for-each (lambda (clause)
              (if (not (%list-of-at-least? 2 clause))
                  (%syntax-error clause "a clause is a pattern and a body" "write it like [(list a b) (+ a b)]")))
            clauses))

;;; (match value [pattern body ...] ...) evaluates the body of the first pattern that fits. A pattern is
;;; a name, _, a literal, a quasiquoted shape, the name of a struct with patterns for its fields, or
;;; one of list, list-rest, list-no-order, cons, vector, box, mcons, hash-table, and, or, not, ?, app, ==
;;; and regexp. In a list, ... repeats the pattern before it. #:when and a test may follow a pattern.
(define-syntax match
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (%list-of-at-least? 2 form)) (%malformed form (car form) "(match value [pattern body] ...)"))
     (%check-match-clauses (cddr form))
     (%match-clauses 'match (list (cadr form))
                     (map (lambda (clause) (cons (list (car clause)) (cdr clause))) (cddr form))
                     rename compare))))

;;; (match* (value ...) [(pattern ...) body ...] ...) matches several values at once.
(define-syntax match*
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (and (%list-of-at-least? 2 form) (list? (cadr form))))
         (%malformed form (car form) "(match* (a b) [(pattern pattern) body] ...)"))
     (%check-match-clauses (cddr form))
     (%match-clauses 'match* (cadr form) (cddr form) rename compare))))

;;; Like match*, for the values of one expression.
(define-syntax match/values
  (syntax-rules ()
    ((_ expression ((pattern ...) . body) ...) (match (%spread list expression) ((list pattern ...) . body) ...))))

;;; A procedure that matches its argument against the clauses.
(define-syntax match-lambda (syntax-rules () ((_ clause ...) (lambda (value) (match value clause ...)))))

;;; A procedure that matches the list of its arguments against the clauses.
(define-syntax match-lambda* (syntax-rules () ((_ clause ...) (lambda arguments (match arguments clause ...)))))

;;; A procedure that matches its arguments as match* does.
(define-syntax match-lambda**
  (syntax-rules () ((_ ((pattern ...) . body) ...) (match-lambda* ((list pattern ...) . body) ...))))

;;; Like let, with patterns in place of names.
(define-syntax match-let
  (syntax-rules () ((_ ((pattern value) ...) body ...) (match* (value ...) ((pattern ...) body ...)))))

;;; Like let*, with patterns in place of names.
(define-syntax match-let*
  (syntax-rules ()
    ((_ () body ...) (let () body ...))
    ((_ (binding other ...) body ...) (match-let (binding) (match-let* (other ...) body ...)))))

;;; Like let-values, with patterns in place of names.
(define-syntax match-let-values
  (syntax-rules ()
    ((_ (((pattern ...) value) ...) body ...)
     (match-let (((list pattern ...) (%spread list value)) ...) body ...))))

;;; Like let*-values, with patterns in place of names.
(define-syntax match-let*-values
  (syntax-rules ()
    ((_ (((pattern ...) value) ...) body ...)
     (match-let* (((list pattern ...) (%spread list value)) ...) body ...))))

;;; Like letrec, with patterns in place of names.
(define-syntax match-letrec
  (syntax-rules ()
    ((_ ((pattern value) ...) body ...) (let () (match-define pattern value) ... (let () body ...)))))

;;; (match-define pattern value) defines the names in a pattern.
(define-syntax match-define
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (%list-of-exactly? 3 form)) (%malformed form (car form) "(match-define (list a b) value)"))
     (let ((names (%pattern-names (cadr form) rename)))
       (%code rename
              (define-values ,names
                ,(%match-clauses 'match-define (cddr form) (%code rename (((,(cadr form)) (values ,@names))))
                                 rename compare)))))))

;;; Like define-values, with patterns in place of names.
(define-syntax match-define-values
  (syntax-rules () ((_ (pattern ...) value) (match-define (list pattern ...) (%spread list value)))))

;;; (define/match (name parameter ...) [(pattern ...) body ...] ...) defines a procedure that matches its
;;; arguments as match* does.
(define-syntax define/match
  (er-macro-transformer
   (lambda (form rename compare)
     (define (names parameters)
       (cond ((null? parameters) '())
             ((not (pair? parameters)) (list parameters))
             ((keyword? (car parameters)) (names (cdr parameters)))
             (else (cons (%field-name (car parameters)) (names (cdr parameters))))))
     (define (all-names head) (if (pair? head) (append (all-names (car head)) (names (cdr head))) '()))
     (if (not (and (%list-of-at-least? 2 form) (pair? (cadr form))))
         (%malformed form (car form) "(define/match (f x) [(0) 1] [(n) n])"))
     (%code rename (define ,(cadr form) (match* ,(all-names (cadr form)) ,@(cddr form)))))))
