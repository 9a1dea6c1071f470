;; MIT Scheme's operations on environments. Only top levels are environments in Tarry.

;;; (the-environment) is the top level that it is written at. It cannot be used among local variables.
(define-syntax the-environment
  (er-macro-transformer
   (lambda (form rename compare)
     (if (pair? (%local-variables))
         (%syntax-error form "the-environment works only at the top level"
                        "local variables are not in an environment that a program can hold"))
     `(,(rename '%top-level-numbered) (,(rename '%this-environment))))))

(define (%top-level-numbered number)
  (if (eqv? number (%eval-top-level 'the-environment user-initial-environment))
      user-initial-environment
      (%record 'environment number)))

;;; The same as environment?.
(define top-level-environment? environment?)

(define (%name-meaning who environment name)
  (if (not (symbol? name)) (%wrong-type who "a symbol" name))
  (%request 'name-meaning name (%eval-top-level who environment)))

;;; One of the symbols normal, macro and unbound, for a name in an environment.
(define (environment-reference-type environment name) (%name-meaning 'environment-reference-type environment name))

;;; Whether a name is a variable or a keyword in an environment.
(define (environment-bound? environment name) (not (eq? (%name-meaning 'environment-bound? environment name) 'unbound)))

;;; Whether a name is a variable with a value in an environment.
(define (environment-assigned? environment name) (eq? (%name-meaning 'environment-assigned? environment name) 'normal))

;;; The value of a variable in an environment.
(define (environment-lookup environment name)
  (%name-meaning 'environment-lookup environment name)
  (eval name environment))

;;; Changes the value of a variable in an environment.
(define (environment-assign! environment name value)
  (%name-meaning 'environment-assign! environment name)
  (let ((parameter (generate-uninterned-symbol)))
    ((eval `(lambda (,parameter) (set! ,name ,parameter)) environment) value)))

;;; Defines a variable in an environment.
(define (environment-define environment name value)
  (%name-meaning 'environment-define environment name)
  (eval `(define ,name (,(lambda () value))) environment))

;;; A list of the variables that the program has defined in an environment.
(define (environment-bound-names environment)
  (%request 'own-names #f (%eval-top-level 'environment-bound-names environment)))
