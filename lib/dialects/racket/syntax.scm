;; racket/syntax.

(define (%format-name template parts) (string->symbol (apply racket:format template (syntax->datum parts))))

;;; An identifier that the writer of a form can use, spelt by a format string and names.
(define (format-id context template #:source [source #f] #:props [properties #f] . parts)
  (datum->syntax context (%format-name template parts)))

;;; A symbol that is spelt by a format string and names.
(define (format-symbol template . parts) (%format-name template parts))

;;; A new identifier.
(define (generate-temporary [model #f]) (gensym))

;;; Like with-syntax, but each form sees the pattern variables before it.
(define-syntax with-syntax*
  (syntax-rules ()
    ((_ () body ...) (let () body ...))
    ((_ (binding other ...) body ...) (with-syntax (binding) (with-syntax* (other ...) body ...)))))
