;; MIT Scheme's further ways to make and fold streams.

;;; A stream of several elements and then a tail. Only the first is evaluated now.
(define-syntax cons-stream*
  (syntax-rules ()
    ((_ head tail) (cons-stream head tail))
    ((_ head next more ...) (cons-stream head (cons-stream* next more ...)))))

;;; The endless stream that repeats the values of the expressions.
(define-syntax circular-stream
  (syntax-rules () ((_ head more ...) (letrec ((ring (cons-stream* head more ... ring))) ring))))

;;; Like reduce-left, on the elements of a finite stream.
(define (stream-reduce-left combine initial stream) (reduce-left combine initial (stream->list stream)))

;;; Like reduce-right, on the elements of a finite stream.
(define (stream-reduce-right combine initial stream) (reduce-right combine initial (stream->list stream)))

;;; The same as stream-reduce-left.
(define stream-reduce stream-reduce-left)

;;; The elements of a finite stream, as a stream in the opposite order.
(define (stream-reverse stream) (list->stream (%stream-reversed 'stream-reverse stream)))
