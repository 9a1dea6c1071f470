;; The course's macros. A use is expanded once, with the code around it. One that comes before the
;; macro's definition is expanded each time that it is reached.

;; The names that define-macro has bound.
(define %macro-names '())

;;; Defines a macro: a procedure from the operands, as data, to the code that is evaluated in their
;;; place. As a value, the name is that procedure. Gives the name.
(define-syntax cs61a:define-macro
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (and (list? form) (>= (length form) 3) (pair? (cadr form)) (identifier? (caadr form))))
         (%syntax-error form "define-macro takes a list of the name and the parameters, and a body"
                        "it is written (define-macro (name parameter ...) body ...)"))
     (let ((name (caadr form)) (parts (%procedure-parts (cdadr form) (cddr form) rename)))
       (set! %macro-names (lset-adjoin eq? %macro-names name))
       (%giving-name name
                     `(,(rename 'define-syntax)
                       ,name
                       (,(rename '%macro-transformer)
                        (,(rename '%macro) (,(rename 'named-lambda) (,name . ,(car parts)) . ,(cdr parts)))
                        #t))
                     form
                     rename)))))

(define (%macro procedure)
  (%explicitly-renaming
   (lambda (form rename compare)
     (cond ((not (pair? form)) procedure)
           ((list? form) (apply procedure (cdr form)))
           (else (%syntax-error form "the use of a macro cannot have a dot among its operands"))))))

(define-syntax %macro-or-call
  (syntax-rules ()
    ((_ (operator . operands) leave-frame call)
     (if (and (pair? %macro-names) (memq 'operator %macro-names))
         (begin leave-frame (cs61a:eval '(operator . operands)))
         call))))
