(define-syntax swap!
  (er-macro-transformer
   (lambda (form rename compare)
     (let ((a (cadr form)) (b (caddr form)))
       `(,(rename 'let) ((,(rename 't) ,a)) (,(rename 'set!) ,a ,b) (,(rename 'set!) ,b ,(rename 't)))))))
(let ((t 1) (let 2)) (swap! t let) (list t let)) ;=> (2 1)

(define-syntax else?
  (er-macro-transformer (lambda (form rename compare) (compare (cadr form) (rename 'else)))))
(list (else? else) (let ((else 1)) (else? else)) (else? 5)) ;=> (#t #f #f)

;; A name that a syntax-rules template hands on is an identifier, and keeps its meaning.
(define-syntax swap-with-own (syntax-rules () ((_ x) (let ((t 'own)) (swap! x t) (list x t)))))
(let ((t 'users)) (swap-with-own t)) ;=> (own users)

(define-syntax either
  (sc-macro-transformer
   (lambda (form use)
     `(let ((value ,(close-syntax (cadr form) use))) (if value value ,(close-syntax (caddr form) use))))))
(let ((value 5) (if list)) (either #f value)) ;=> 5

(define-syntax until-exit
  (sc-macro-transformer
   (lambda (form use)
     `(call/cc (lambda (exit) (let again () ,(make-syntactic-closure use '(exit) (cadr form)) (again)))))))
(let ((again 0)) (until-exit (if (< again 3) (set! again (+ again 1)) (exit again)))) ;=> 3

(define-syntax in-reverse
  (rsc-macro-transformer
   (lambda (form own)
     (let ((names (map (lambda (operand) (close-syntax 'held own)) (cdr form))))
       `(,(close-syntax 'let* own) ,(map list names (cdr form)) (,(close-syntax 'list own) ,@(reverse names)))))))
(let ((held 1) (list 2)) (in-reverse held list 3)) ;=> (3 2 1)

(define-syntax arrow?
  (sc-macro-transformer (lambda (form use) (and (identifier? (cadr form)) (identifier=? use (cadr form) use '=>)))))
(list (arrow? =>) (arrow? x) (arrow? 1)) ;=> (#t #f #f)

;; It can build names, and may call a procedure that is defined after it.
(define-syntax define-getter
  (er-macro-transformer
   (lambda (form rename compare) `(,(rename 'define) (,(getter-name (cadr form))) ,(cadr form)))))
(define (getter-name name) (symbol-append 'get- (identifier->symbol name)))
(define width 4)
(define-getter width)
(get-width) ;=> 4

(let ((x 'outer))
  (let-syntax ((the-x (er-macro-transformer (lambda (form rename compare) (rename 'x)))))
    (let ((x 'inner)) (list x (the-x))))) ;=> (inner outer)

(define-syntax circular
  (er-macro-transformer (lambda (form rename compare) (let ((list (list 1))) (set-car! list list) list))))
(circular) ;!! nested too deeply
(define-syntax not-a-procedure (er-macro-transformer 5))
(not-a-procedure) ;!! expects a procedure
(identifier=? #f 'a #f 'a) ;!! only while a macro is expanding
