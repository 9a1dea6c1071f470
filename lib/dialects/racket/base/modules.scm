;; Modules, and the top levels that eval uses. The forms themselves are in src/expand/modules/.

;;; (require module ...) imports from files, named in quotes, and from libraries such as racket/list.
;;; A module may be inside only-in, except-in, prefix-in, rename-in or combine-in.
(define-syntax require %racket:require)

;;; (provide name ...) exports names. It also takes all-defined-out, all-from-out, rename-out,
;;; except-out, prefix-out, struct-out, combine-out and contract-out, which checks -> and ->*.
(define-syntax provide (syntax-rules () ((_ specification ...) (begin (%provide-one specification) ...))))

(define-syntax %provide-one
  (syntax-rules (contract-out)
    ((_ (contract-out clause ...)) (begin (%provide-checked clause) ...))
    ((_ specification) (%racket:provide specification))))

;;; (module name language form ...) declares a submodule, which runs when it is required.
(define-syntax module %racket:module)

;;; Like module. With #f for its language, it sees all the names around it.
(define-syntax module* %racket:module)

;;; (module+ name form ...) adds to a submodule that sees all the names around it. The one named main
;;; runs after the program, and the one named test runs under tarry test.
(define-syntax module+ %racket:module+)

;;; (provide/contract (name contract) ...) is the same as provide with contract-out.
(define-syntax provide/contract
  (syntax-rules () ((_ clause ...) (provide (contract-out clause ...)))))

;;; A new top level with Racket's names, for eval.
(define (make-base-namespace) (%record 'environment (%request 'dialect-environment 'racket)))

;;; The same as make-base-namespace.
(define make-base-empty-namespace make-base-namespace)

;;; Whether the value is a top level that eval accepts.
(define namespace? environment?)

;;; The parameter that holds the top level in which eval works unless it is given another.
(define current-namespace (make-parameter user-initial-environment))

;;; Defines a name from which namespace-anchor->namespace gets this module's top level.
(define-syntax define-namespace-anchor
  (syntax-rules () ((_ name) (define name (%record 'environment (%this-environment))))))

;;; The top level of the module that defined an anchor.
(define (namespace-anchor->namespace anchor) anchor)

;;; Requires a module, given as a datum, in a top level.
(define (namespace-require module [namespace (current-namespace)])
  (core:eval (list '#%require module) namespace))

;;; The value of a variable at a top level.
(define (namespace-variable-value name [use-mapping? #t] [failure #f] [namespace (current-namespace)])
  (guard (problem (failure (failure)))
    (core:eval name namespace)))

;;; Defines a variable at a top level.
(define (namespace-set-variable-value! name value [map? #f] [namespace (current-namespace)])
  (core:eval `(define ,name ',value) namespace))

;;; Evaluates a datum as a form, in the current namespace unless another is given.
(define (eval form [namespace (current-namespace)]) (core:eval form namespace))
