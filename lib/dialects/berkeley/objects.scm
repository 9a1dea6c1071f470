;; The course's object system.
;;
;; An object, and a class too, is a procedure from a message to a method. For a message that it does
;; not know it gives (no-method class-name). An instance holds an instance of each parent, and all of
;; those are told the same self by the message initialize.

;;; (define-class (name variable ...) clause ...) defines a class. The clauses are (parent (class
;;; argument ...) ...), (instance-vars (name value) ...), (class-vars (name value) ...), (initialize
;;; body ...), (method (message parameter ...) body ...) and (default-method body ...), which sees
;;; message and args. Each variable is also a message, and self is the object.
(define-syntax define-class
  (er-macro-transformer
   (lambda (form rename compare)
     (%check-class form)
     (let* ((name (caadr form))
            (own (lambda parts (apply %identifier-like name parts)))
            (clauses (lambda (keyword) (filter (lambda (clause) (eq? (%keyword-of clause) keyword)) (cddr form))))
            (parts (lambda (keyword) (append-map cdr (clauses keyword))))
            (parents (map (lambda (parent) (own "my-" (car parent))) (parts 'parent)))
            (getter (lambda (variable) `((,variable) ,variable)))
            (class-getters (map getter (map car (parts 'class-vars))))
            (instance-getters (map getter (append (%parameter-names (cdadr form)) (map car (parts 'instance-vars))))))
       `(,(rename '%define-class)
         ,(cadr form)
         (,(own "self") ,(own "usual") ,(own "message") ,(own "args"))
         ,(parts 'class-vars)
         ,(map list parents (parts 'parent))
         ,(parts 'instance-vars)
         ,(parts 'initialize)
         (,@(map cdr (clauses 'method)) ,@instance-getters ,@class-getters)
         ,(parts 'default-method))))))

(define-syntax %define-class
  (syntax-rules ()
    ((_ (name . parameters) (self usual message args) ((class-variable class-value) ...)
        ((parent (parent-class . arguments)) ...) (instance-binding ...) (action ...)
        (((selector . method-parameters) . body) ...) default)
     (define name
       (let ((class-variable class-value) ...)
         (define make
           (named-lambda (name . parameters)
             (let ((self #f) (parent (%uninitialized parent-class . arguments)) ... instance-binding ...)
               (define-syntax usual
                 (syntax-rules () ((_ sent . operands) (%ask-parents 'name (list parent ...) sent (list . operands)))))
               (named-lambda (name sent)
                 (cond ((eq? sent 'initialize)
                        (lambda (whole) (set! self whole) (ask parent 'initialize whole) ... action ... (if #f #f)))
                       ((eq? sent 'selector) (named-lambda (selector . method-parameters) . body))
                       ...
                       ((eq? sent 'class-name) (lambda () 'name))
                       ((%method-of parent sent))
                       ...
                       (else (%default-method name sent message args default)))))))
         (named-lambda (name sent)
           (cond ((eq? sent 'class-variable) (lambda () class-variable))
                 ...
                 ((eq? sent 'instantiate) make)
                 ((eq? sent 'class-name) (lambda () 'name))
                 (else (list 'no-method 'name)))))))))

(define-syntax %default-method
  (syntax-rules ()
    ((_ name sent message args ()) (list 'no-method 'name))
    ((_ name sent message args body) (let ((message sent)) (lambda args . body)))))

(define (%keyword-of clause) (and (pair? clause) (identifier? (car clause)) (identifier->symbol (car clause))))

(define (%parameter-names parameters)
  (cond ((pair? parameters) (cons (car parameters) (%parameter-names (cdr parameters))))
        ((null? parameters) '())
        (else (list parameters))))

(define (%check-class form)
  (define (is-head? part) (and (pair? part) (every identifier? (%parameter-names part))))
  (define (check part is-right? message example)
    (if (not is-right?) (%syntax-error part message (string-append "it is written " example))))
  (check (if (pair? (cdr form)) (cadr form) form) (and (list? form) (pair? (cdr form)) (is-head? (cadr form)))
         "a class starts with a list of its name and its instantiation variables"
         "(define-class (name variable ...) clause ...)")
  (for-each
   (lambda (clause)
     (case (and (list? clause) (%keyword-of clause))
       ((method)
        (check clause (and (> (length clause) 2) (is-head? (cadr clause)))
               "a method needs a list of its message and its parameters, and a body"
               "(method (message parameter ...) body ...)"))
       ((instance-vars class-vars)
        (for-each (lambda (binding)
                    (check binding (and (list? binding) (= (length binding) 2) (identifier? (car binding)))
                           "a variable needs a name and a value" "(name value)"))
                  (cdr clause)))
       ((parent)
        (for-each (lambda (parent)
                    (check parent (and (list? parent) (%keyword-of parent))
                           "a parent is a list of a class and its arguments" "(parent (class argument ...) ...)"))
                  (cdr clause)))
       ((initialize default-method) #t)
       (else (%syntax-error clause "this is not a clause of define-class"
                            "there are parent, instance-vars, class-vars, initialize, method and default-method"))))
   (cddr form)))

(define (%method-of object message)
  (let ((method (object message))) (and (procedure? method) method)))

;;; Sends a message, with any arguments, to an object or a class.
(define (ask object message . arguments)
  (if (not (procedure? object)) (%wrong-type 'ask "an object" object))
  (let ((method (object message)))
    (cond ((procedure? method) (apply method arguments))
          ((and (list? method) (= (length method) 2) (eq? (car method) 'no-method))
           (%error 'ask (%no-method-text "no method" message (cadr method))))
          (else (%wrong-type 'ask "an object" object)))))

(define (%no-method-text start message class) (racket:format "~a ~s in class ~a" start message class))

(define (%ask-parents class parents message arguments)
  (let ((method (any (lambda (parent) (%method-of parent message)) parents)))
    (if method
        (apply method arguments)
        (%error 'usual (%no-method-text "no inherited method" message class)))))

(define (%uninitialized class . arguments)
  (let ((make (and (procedure? class) (%method-of class 'instantiate))))
    (if make (apply make arguments) (%wrong-type 'instantiate "a class" class))))

;;; A new instance of a class, with the arguments as its instantiation variables.
(define (instantiate class . arguments)
  (let ((object (apply %uninitialized class arguments)))
    (ask object 'initialize object)
    object))

;;; In a method, (usual message argument ...) runs the method of the first parent that has one.
(define (berkeley:usual message . arguments) (%error 'usual "it can be used only inside define-class"))
