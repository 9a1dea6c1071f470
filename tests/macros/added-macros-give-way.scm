;; A use inside a procedure or a promise means the definition further down.
(define (twice-traced m) (* 2 (trace m)))
(define later (delay (amb 1 2)))
(define (setting) (set! fluid-let 1) fluid-let)
(define (early) (amb 'macro 2))
(early) ;=> macro
(define (trace m) (caar m))
(define-values (amb fluid-let) (values list 0))
(list (twice-traced '((4))) (force later) (setting) (early)) ;=> (8 (1 2) 1 (macro 2))

;; So it does where there is no text to look ahead in.
(eval '(define (named) (named-lambda (list) 2)))
(eval '(define (flagged) (if define-macro 'on 'off)))
(eval '(define (named-lambda . parts) parts))
(eval '(define define-macro #f))
(list (named) (flagged)) ;=> ((() 2) off)
