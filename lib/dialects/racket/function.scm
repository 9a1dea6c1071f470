;; racket/function.

;;; A procedure that ignores its arguments and gives a value.
(define (const value) (lambda arguments value))

;;; A procedure of no arguments that evaluates a body.
(define-syntax thunk (syntax-rules () ((_ body ...) (lambda () body ...))))

;;; Like thunk, but the procedure ignores any arguments.
(define-syntax thunk* (syntax-rules () ((_ body ...) (lambda arguments body ...))))

;;; A predicate that holds where another does not.
(define (negate test) (%check-procedure 'negate test) (lambda arguments (not (apply test arguments))))

;;; A predicate that holds where all of these do.
(define (conjoin . tests) (lambda arguments (every (lambda (test) (apply test arguments)) tests)))

;;; A predicate that holds where any of these does.
(define (disjoin . tests) (lambda arguments (any (lambda (test) (apply test arguments)) tests)))

;; The first application waits for more unless no more could be taken. Later ones call the procedure as
;; soon as it has enough.
(define (%curried who procedure join arguments)
  (%check-procedure who procedure)
  (let-values (((fewest most) (%arity-bounds procedure)))
    (define (waiting given)
      (define (curried . more)
        (let ((given (join given more)))
          (if (>= (%positional-count given) fewest) (apply procedure given) (waiting given))))
      curried)
    (define (curried . given)
      (if (and most (>= (%positional-count given) most)) (apply procedure given) (waiting given)))
    (if (null? arguments) curried (apply curried arguments))))

(define (%positional-count arguments) (- (length arguments) (* 2 (count keyword? arguments))))

;;; A procedure that takes the arguments that come after these, and calls another once it has enough.
(define (curry procedure . arguments) (%curried 'curry procedure append arguments))

;;; Like curry, but later arguments go before earlier ones.
(define (curryr procedure . arguments)
  (%curried 'curryr procedure (lambda (given more) (append more given)) arguments))
