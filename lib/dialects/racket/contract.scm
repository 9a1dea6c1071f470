;; racket/contract. A contract is a predicate, a value to be equal to, or what -> makes: a record of a
;; procedure that wraps the value. Each is reported by the form in which it was written.

(define (%accepts? contract value)
  (cond ((%record-is? contract 'contract) (procedure? value))
        ((procedure? contract) (and (contract value) #t))
        ((regexp? contract) (and (string? value) (regexp-match? contract value)))
        ((and (number? contract) (number? value)) (= contract value))
        (else (equal? contract value))))

;; The promise is true of a value that the one named must supply, and false of one that it is given.
(define (%honouring contract form value who promise?)
  (cond ((not (%accepts? contract value))
         (%raise-contract who (if promise?
                                  "broke its own contract\n  promised: ~s\n  produced: ~e"
                                  "contract violation\n  expected: ~s\n  given: ~e")
                          form value))
        ((%record-is? contract 'contract) ((%record-ref contract 'contract 0 who) value who promise?))
        (else value)))

;; Each part is (contract . form). A keyword's part comes after it, and a range of #f is not checked.
(define (%procedure-contract domains others range)
  (define positional
    (let next ((parts domains))
      (cond ((null? parts) '())
            ((keyword? (cdar parts)) (next (cddr parts)))
            (else (cons (car parts) (next (cdr parts)))))))
  (define (wrap procedure who promise?)
    (define (given part value) (if part (%honouring (car part) (cdr part) value who (not promise?)) value))
    (define (checked arguments parts)
      (cond ((null? arguments) '())
            ((and (keyword? (car arguments)) (pair? (cdr arguments)))
             (let ((place (memf (lambda (part) (eq? (cdr part) (car arguments))) domains)))
               (cons* (car arguments)
                      (given (and place (cadr place)) (cadr arguments)) (checked (cddr arguments) parts))))
            ((null? parts) (given others arguments))
            (else (let ((value (given (car parts) (car arguments))))
                    (cons value (checked (cdr arguments) (cdr parts)))))))
    (lambda arguments
      (if range
          (%honouring (car range) (cdr range) (apply procedure (checked arguments positional)) who promise?)
          (apply procedure (checked arguments positional)))))
  (%record 'contract wrap))

(define-syntax %range
  (syntax-rules (any values) ((_ any) #f) ((_ (values part ...)) #f) ((_ range) (cons range 'range))))

;;; (-> argument ... result) is the contract of a procedure. The result may be any.
(define-syntax ->
  (syntax-rules ()
    ((_ domain ... range) (%procedure-contract (list (cons domain 'domain) ...) #f (%range range)))))

;;; (->* (argument ...) (optional ...) result) is like ->. #:rest and a contract may be before the result.
(define-syntax ->*
  (syntax-rules ()
    ((_ (domain ...) range) (-> domain ... range))
    ((_ (domain ...) (optional ...) range) (-> domain ... optional ... range))
    ((_ (domain ...) (optional ...) #:rest others range) (->* (domain ... optional ...) #:rest others range))
    ((_ (domain ...) #:rest others range)
     (%procedure-contract (list (cons domain 'domain) ...) (cons others 'others) (%range range)))))

;;; Like define, with a contract before the body. Calls from the procedure to itself are not checked.
(define-syntax define/contract
  (syntax-rules ()
    ((_ (head . parameters) contract body ...) (define/contract head contract (lambda parameters body ...)))
    ((_ name contract value) (define name (%honouring contract 'contract (letrec ((name value)) name) 'name #t)))))

;; A clause of contract-out. Other modules get a procedure that checks, and this one keeps the plain one.
(define-syntax %provide-checked
  (er-macro-transformer
   (lambda (form rename compare)
     (define (beyond-us? leaf) (or (memq (%spelling leaf) '(->i ->d case-> ...)) (memq leaf '(#:pre #:post))))
     (let ((clause (cadr form)) (checked (%temporary rename)))
       (if (and (%list-of-exactly? 2 clause) (identifier? (car clause))
                (memq (%head-spelling (cadr clause)) '(-> ->*)) (not (any beyond-us? (%leaves (cadr clause)))))
           (%code rename
                  (begin (define ,checked
                           (%checking-later ',(car clause) (lambda () ,(car clause))
                                            (lambda () ,(cadr clause)) ',(cadr clause)))
                         (%racket:provide (rename-out (,checked ,(car clause))))))
           (%code rename (%racket:provide (contract-out ,clause))))))))

;; Both thunks wait for the first call, since provide comes above the definitions. A contract that
;; needs a name which Tarry lacks is not checked.
(define (%checking-later who procedure contract form)
  (define checked #f)
  (lambda arguments
    (if (not checked)
        (let ((contract (guard (problem ((exn:fail:contract:variable? problem) any/c)) (contract))))
          (set! checked (%honouring contract form (procedure) who #t))))
    (apply checked arguments)))

;;; The contract that accepts everything.
(define (any/c value) #t)

;;; The contract that accepts nothing.
(define (none/c value) #f)

;;; The contract for #f.
(define false/c #f)

;;; The same as exact-nonnegative-integer?.
(define natural-number/c exact-nonnegative-integer?)

;;; The contract for what all of these accept.
(define ((and/c . contracts) value) (every (lambda (contract) (%accepts? contract value)) contracts))

;;; The contract for what any of these accepts.
(define ((or/c . contracts) value) (any (lambda (contract) (%accepts? contract value)) contracts))

;;; The same as or/c.
(define one-of/c or/c)

;;; The contract for what another refuses.
(define ((not/c contract) value) (not (%accepts? contract value)))

;;; The contract for a list whose elements another accepts.
(define ((listof contract) value) (and (list? value) (every (lambda (element) (%accepts? contract element)) value)))

;;; Like listof, for a list that is not empty.
(define (non-empty-listof contract) (and/c pair? (listof contract)))

;;; Like listof, for a vector.
(define ((vectorof contract) value) (and (vector? value) ((listof contract) (vector->list value))))

;;; The contract for a list with one element for each of these.
(define ((list/c . contracts) value)
  (and (%list-of-exactly? (length contracts) value) (every %accepts? contracts value)))

;;; The contract for a pair, from those for its parts.
(define ((cons/c head tail) value) (and (pair? value) (%accepts? head (car value)) (%accepts? tail (cdr value))))

;;; The contract for a hash table, from those for its keys and its values.
(define ((hash/c key content) value) (and (hash? value) ((listof (cons/c key content)) (hash->list value))))

;;; The contract for a real number from one bound to another.
(define ((between/c low high) value) (and (real? value) (<= low value high)))

;;; The same as between/c.
(define real-in between/c)

;;; Like between/c, for an exact integer. A bound may be #f.
(define (integer-in low high) (and/c exact-integer? (between/c (or low -inf.0) (or high +inf.0))))

;;; The contract for a real number that is equal to this one.
(define (=/c number) (between/c number number))

;;; The contract for a real number that is at least this one.
(define (>=/c low) (between/c low +inf.0))

;;; The contract for a real number that is at most this one.
(define (<=/c high) (between/c -inf.0 high))

;;; The contract for a real number above this one.
(define ((>/c low) value) (and (real? value) (> value low)))

;;; The contract for a real number below this one.
(define ((</c high) value) (and (real? value) (< value high)))
