;; Gauche's loops and its forms that change a place. A faulty use fails only when it runs, as in
;; syntax-shorthand.scm.

;;; (dotimes (name count [result]) body ...) runs the body with the name bound to 0, 1 and so on.
(define-syntax dotimes
  (syntax-rules ()
    ((_ (count) body ...) (dotimes (index count) body ...))
    ((_ (name count result ...) body ...)
     (let ((limit count)) (do ((name 0 (+ name 1))) ((>= name limit) result ...) body ...)))
    ((_ . parts) (%error 'dotimes "write it as (dotimes (name count) body ...)"))))

;;; (dolist (name list [result]) body ...) runs the body with the name bound to each element in turn.
(define-syntax dolist
  (syntax-rules ()
    ((_ (name elements result ...) body ...) (begin (for-each (lambda (name) body ...) elements) result ...))
    ((_ . parts) (%error 'dolist "write it as (dolist (name list) body ...)"))))

;; Stores (change old) in a variable, or in the car, cdr or vector-ref of something, and gives it.
(define-syntax %update!
  (syntax-rules (car cdr vector-ref)
    ((_ who (car pair) change) (let* ((place pair) (new (change (car place)))) (set-car! place new) new))
    ((_ who (cdr pair) change) (let* ((place pair) (new (change (cdr place)))) (set-cdr! place new) new))
    ((_ who (vector-ref elements index) change)
     (let* ((place elements) (at index) (new (change (vector-ref place at)))) (vector-set! place at new) new))
    ((_ who other change) (%update-variable! who other change))))

(define-syntax %update-variable!
  (er-macro-transformer
   (lambda (form rename compare)
     (let ((place (caddr form)))
       (if (identifier? place)
           `(,(rename 'begin) (,(rename 'set!) ,place (,(cadddr form) ,place)) ,place)
           `(,(rename '%not-a-place) ,(cadr form)))))))

(define-syntax %not-a-place
  (syntax-rules ()
    ((_ who) (%error 'who "the first operand must be a variable, or a use of car, cdr or vector-ref"))))

;;; (inc! place [amount]) adds one or an amount to a variable, or to a car, a cdr or a vector-ref.
(define-syntax inc!
  (syntax-rules ()
    ((_ place) (inc! place 1))
    ((_ place amount) (%update! inc! place (lambda (old) (+ old amount))))
    ((_ . parts) (%error 'inc! "write it as (inc! place) or (inc! place amount)"))))

;;; (dec! place [amount]) is like inc!, but subtracts.
(define-syntax dec!
  (syntax-rules ()
    ((_ place) (dec! place 1))
    ((_ place amount) (%update! dec! place (lambda (old) (- old amount))))
    ((_ . parts) (%error 'dec! "write it as (dec! place) or (dec! place amount)"))))

;;; (push! place item) puts an item on the front of the list in a place such as inc! takes.
(define-syntax push!
  (syntax-rules ()
    ((_ place item) (let ((new item)) (%update! push! place (lambda (old) (cons new old))) (if #f #f)))
    ((_ . parts) (%error 'push! "write it as (push! place item)"))))

;;; (pop! place) takes the first item off the list in a place such as inc! takes, and gives it.
(define-syntax pop!
  (syntax-rules ()
    ((_ place)
     (let ((item #f))
       (%update! pop! place (lambda (old)
                              (if (not (pair? old)) (%wrong-type 'pop! "a pair" old))
                              (set! item (car old))
                              (cdr old)))
       item))
    ((_ . parts) (%error 'pop! "write it as (pop! place)"))))
