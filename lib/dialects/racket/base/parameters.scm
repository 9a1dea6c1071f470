;; The binding forms whose Racket meanings differ from the defaults.

;;; Like the default define. A parameter may also be [name default], #:keyword name or
;;; #:keyword [name default].
(define-syntax define %racket:define)

;;; Like the default lambda, with the parameters that define allows.
(define-syntax lambda %racket:lambda)

;;; The same as lambda.
(define-syntax λ %racket:lambda)

;;; The same as letrec*.
(define-syntax letrec letrec*)

;;; Whether the value is a keyword such as #:key.
(define (keyword? value) (%keyword? value))

;;; The name of a keyword, without the #:.
(define (keyword->string keyword)
  (if (not (keyword? keyword)) (%wrong-type 'keyword->string "a keyword" keyword))
  (symbol->string (%keyword->symbol keyword)))

;;; The keyword with this name.
(define (string->keyword name) (%symbol->keyword (string->symbol name)))
