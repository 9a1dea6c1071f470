;; Short forms from MIT Scheme, Gauche, Chicken and Guile.
;;
;; One whose name is an ordinary word fails only when a faulty use runs. The use may be a call of a
;; procedure that the program has yet to define; see src/expand/reclaim.rs.

;;; The same as define.
(define-syntax define-integrable (syntax-rules () ((_ . parts) (define . parts))))

;;; The same as define.
(define-syntax define-inline (syntax-rules () ((_ . parts) (define . parts))))

;;; The same as define.
(define-syntax define-constant (syntax-rules () ((_ . parts) (define . parts))))

;;; (declare (usual-integrations) ...) gives advice to another Scheme's compiler. Tarry needs none.
(define-syntax declare
  (er-macro-transformer
   (lambda (form rename compare)
     (if (and (list? form) (pair? (cdr form)) (%is-advice? (cdr form)))
         (list (rename 'begin))
         `(,(rename '%error) (,(rename 'quote) declare) "Tarry does not know this advice")))))

(define (%is-advice? operands)
  (every (lambda (operand)
           (and (pair? operand)
                (memq (strip-syntactic-closures (car operand))
                      '(usual-integrations integrate integrate-operator integrate-external integrate-primitive-procedures
                        ignore ignorable no-type-checks no-range-checks standard-bindings extended-bindings
                        block fixnum unsafe unit uses))))
         operands))

;;; (let1 name value body ...) is let with one variable.
(define-syntax let1 (syntax-rules () ((_ name value body ...) (let ((name value)) body ...))))

;;; (rlet1 name value body ...) is like let1, but gives the variable's value.
(define-syntax rlet1 (syntax-rules () ((_ name value body ...) (let ((name value)) body ... name))))

;;; (if-let1 name test consequent [alternative]) is like if, and names the value of the test.
(define-syntax if-let1 (syntax-rules () ((_ name test branch ...) (let ((name test)) (if name branch ...)))))

;;; (let/cc name body ...) evaluates the body with the name bound to its continuation.
(define-syntax let/cc (syntax-rules () ((_ name body ...) (call/cc (lambda (name) body ...)))))

;;; Evaluates the expressions in order, and gives the value of the first.
(define-syntax begin0 (syntax-rules () ((_ first other ...) (let ((result first)) other ... result))))

;;; Evaluates clauses, each (name expression), (expression) or a variable, until one gives #f.
;;; If none does, gives the value of the body, or with no body that of the last clause.
(define-syntax and-let*
  (syntax-rules ()
    ((_ ()) #t)
    ((_ () body ...) (let () body ...))
    ((_ ((name expression))) expression)
    ((_ ((expression))) expression)
    ((_ ((name expression) clause ...) body ...)
     (let ((name expression)) (and name (and-let* (clause ...) body ...))))
    ((_ ((expression) clause ...) body ...) (and expression (and-let* (clause ...) body ...)))
    ((_ ((part ...) clause ...) body ...)
     (syntax-error "a clause of and-let* is (name expression), (expression) or a variable, not" (part ...)))
    ((_ (variable clause ...) body ...) (and-let* ((variable) clause ...) body ...))))

;;; (receive parameters values body ...) evaluates the body with the parameters bound to several values.
(define-syntax receive
  (syntax-rules ()
    ((_ parameters expression first body ...) (let-values ((parameters expression)) first body ...))
    ((_ . parts) (%error 'receive "write it as (receive (name ...) values body ...)"))))

;; Goes through the operands, gathering the bindings that are made once (for cute), the
;; parameters, and the call.
(define-syntax %with-holes
  (syntax-rules (<> <...> now later)
    ((_ moment () bindings parameters call) (let* bindings (lambda parameters call)))
    ((_ moment (<...>) bindings (parameter ...) (part ...))
     (let* bindings (lambda (parameter ... . others) (apply part ... others))))
    ((_ moment (<...> . operands) bindings parameters call)
     (syntax-error "<...> must be the last operand of cut or cute"))
    ((_ moment (<> . operands) bindings (parameter ...) (part ...))
     (%with-holes moment operands bindings (parameter ... hole) (part ... hole)))
    ((_ later (operand . operands) bindings parameters (part ...))
     (%with-holes later operands bindings parameters (part ... operand)))
    ((_ now (operand . operands) (binding ...) parameters (part ...))
     (%with-holes now operands (binding ... (value operand)) parameters (part ... value)))))

;;; (cut operator operand ...) is a procedure that makes the call, with an argument for each <> and the
;;; rest for a final <...>.
(define-syntax cut
  (syntax-rules ()
    ((_) (%error 'cut "an operator is needed"))
    ((_ part ...) (%with-holes later (part ...) () () ()))))

;;; (debug-print expression), or #?=expression, shows an expression and its value on the error port, and
;;; gives the value.
(define-syntax debug-print
  (er-macro-transformer
   (lambda (form rename compare)
     (if (and (list? form) (= (length form) 2))
         `(,(rename 'begin)
           (,(rename '%debug-announce) (,(rename 'quote) ,(%syntax-place (cadr form))) (,(rename 'quote) ,(cadr form)))
           ,(if (and (pair? (cadr form)) (compare (caadr form) (rename 'define)))
                (cadr form)
                (list (rename '%debug-report) (cadr form))))
         `(,(rename '%error) (,(rename 'quote) debug-print) "it takes one expression")))))

(define (%debug-announce place expression)
  (flush-output-port)
  (fprintf (current-error-port) "#?=~a~s~%" (if place (sprintf "~s:~a:" (car place) (cadr place)) "") expression))

(define (%debug-report result)
  (flush-output-port)
  (for-each (lambda (value) (fprintf (current-error-port) "#?-    ~s~%" value)) (%values->list result))
  result)
