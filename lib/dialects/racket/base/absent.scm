;; Forms of Racket that Tarry leaves out. Each says so, where it would otherwise be an unbound variable.

(define-syntax %absent-form
  (er-macro-transformer
   (lambda (form rename compare)
     (%code rename (er-macro-transformer (lambda (use rename compare) (%lacking use ,(cadr form))))))))

;;; An error: Tarry does not have classes.
(define-syntax class (%absent-form "classes"))

;;; An error: Tarry does not have classes.
(define-syntax class* (%absent-form "classes"))

;;; An error: Tarry does not have classes.
(define-syntax interface (%absent-form "classes"))

;;; An error: Tarry does not have units.
(define-syntax define-unit (%absent-form "units"))

;;; An error: Tarry does not have units.
(define-syntax define-signature (%absent-form "units"))

;;; An error: Tarry does not have match expanders.
(define-syntax define-match-expander (%absent-form "match expanders"))

;;; An error: Tarry does not have definitions for the use of macros.
(define-syntax begin-for-syntax (%absent-form "definitions for the use of macros"))

;;; An error: Tarry does not have definitions for the use of macros.
(define-syntax define-for-syntax (%absent-form "definitions for the use of macros"))

;;; An error: Tarry does not have continuation marks.
(define-syntax with-continuation-mark (%absent-form "continuation marks"))

;;; An error: Tarry does not have dependent contracts.
(define-syntax ->i (%absent-form "dependent contracts"))

;;; An error: Tarry does not have shared.
(define-syntax shared (%absent-form "shared"))

;;; An error: Tarry does not have contracts with several cases.
(define-syntax case-> (%absent-form "contracts with several cases"))
