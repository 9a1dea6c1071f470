;; racket/generator. A generator is a procedure that resumes a coroutine.

;; How yield hands a value to the caller of the innermost generator.
(define %yielder (make-parameter #f))

(define (%racket-generator body)
  (define sent '())
  (define state 'fresh)
  (define result #f)
  (define (hand-over value)
    (set! state 'suspended)
    (%coroutine-yield value)
    (apply values sent))
  (define coroutine
    (%make-coroutine (lambda ()
                       (set! result (parameterize ((%yielder hand-over)) (apply body sent)))
                       (set! state 'done))))
  (define (next . arguments)
    (cond ((and (pair? arguments) (eq? (car arguments) %yielder)) state)
          ((eq? state 'done) result)
          (else (set! sent arguments)
                (set! state 'running)
                (let ((value (%coroutine-resume coroutine))) (if (eq? state 'done) result value)))))
  next)

;;; (generator (parameter ...) body ...) is a procedure that runs the body as far as its next yield
;;; each time that it is called. After the body's end it always gives the body's value.
(define-syntax racket:generator
  (syntax-rules () ((_ parameters body ...) (%racket-generator (racket:lambda parameters body ...)))))

;;; Pauses the running generator, whose call gives these values. Gives the arguments of its next call.
(define (racket:yield . results)
  (if (not (%yielder)) (%error 'yield "called outside a generator"))
  ((%yielder) (apply values results)))

;;; (infinite-generator body ...) is a generator that repeats the body for ever.
(define-syntax infinite-generator (syntax-rules () ((_ body ...) (racket:generator () (let again () body ... (again))))))

;;; (in-generator body ...) is the sequence of what the body yields.
(define-syntax in-generator (syntax-rules () ((_ body ...) (%in-generator (lambda () body ...)))))

(define (%in-generator body)
  (%sequence (in-producer (%racket-generator (lambda () (body) %yielder)) (lambda results (memq %yielder results)))))

;;; Whether the value is what generator gives.
(define (racket:generator? value) (%same-code? value (%racket-generator void)))

;;; Whether a generator is fresh, running, suspended or done.
(define (generator-state generator)
  (if (racket:generator? generator) (generator %yielder) (%wrong-type 'generator-state "a generator" generator)))

;;; A generator of the elements of a sequence.
(define (sequence->generator sequence) (racket:generator () (sequence-for-each racket:yield sequence)))
