;; For (use util.stream). These are the default streams, so the default procedures work on them too.

;;; The same as cons-stream.
(define-syntax stream-cons (syntax-rules () [(_ head tail) (cons-stream head tail)]))

;;; The same as the-empty-stream.
(define stream-null '())

;;; Whether the value is a stream.
(define (stream? value) (or (null? value) (stream-pair? value)))

;;; A stream of the first elements of another. Walking it is an error if there are fewer than the count.
(define (stream-take stream count) (%taken stream count #f))

;;; Like stream-take, but it ends when the other stream does.
(define (stream-take-safe stream count) (%taken stream count #t))

(define (%taken stream count may-be-short?)
  (%stream-check-natural 'stream-take "count" count)
  (cond [(or (= count 0) (and may-be-short? (null? stream))) '()]
        [(= count 1) (cons-stream (stream-car stream) '())]
        [else (cons-stream (stream-car stream) (%taken (stream-cdr stream) (- count 1) may-be-short?))]))

;;; The same as stream-tail.
(define stream-drop stream-tail)

;;; A stream of the first elements of another, for as long as they satisfy a predicate.
(define (stream-take-while wanted? stream)
  (if (and (pair? stream) (wanted? (stream-car stream)))
      (cons-stream (stream-car stream) (stream-take-while wanted? (stream-cdr stream)))
      '()))

;;; What is left of a stream from its first element that does not satisfy a predicate.
(define (stream-drop-while unwanted? stream)
  (if (and (pair? stream) (unwanted? (stream-car stream))) (stream-drop-while unwanted? (stream-cdr stream)) stream))

;;; A stream of the elements that do not satisfy a predicate.
(define (stream-remove unwanted? stream) (stream-filter (complement unwanted?) stream))

;;; A stream of a count of numbers, or an endless one if the count is negative.
(define (stream-iota [count -1] [start 0] [step 1])
  (if (= count 0) '() (cons-stream start (stream-iota (- count 1) (+ start step) step))))

;;; The second element of a stream.
(define (stream-cadr stream) (stream-ref stream 1))

;;; What is left of a stream after two elements.
(define (stream-cddr stream) (stream-tail stream 2))

;;; The third element of a stream.
(define (stream-caddr stream) (stream-ref stream 2))
