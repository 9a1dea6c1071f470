;; racket/stream. Both the elements and the tails are lazy, and a list is a stream too.
;;
;; A stream's record has a promise of the first element, and the rest. One that is not yet known has
;; #f and a thunk, and is overwritten by what that gives; the empty one has () in both fields. The
;; thunk is let go before it runs, and a walk holds only its current cell, so it needs constant space.

(define-syntax %stream-part (syntax-rules () ((_ cell index) (%record-ref cell 'stream index 'stream))))

;;; The stream with no elements.
(define empty-stream (%record 'stream '() '()))

;;; A stream whose expression is not evaluated until something is asked of it.
(define-syntax stream-lazy
  (syntax-rules ()
    ((_ #:who who expression) (stream-lazy expression))
    ((_ expression) (%record 'stream #f (%postponed expression)))))

;;; (stream-cons first rest) is a stream. Each part waits until it is needed, unless #:eager is before it.
(define-syntax stream-cons
  (syntax-rules ()
    ((_ #:eager first #:eager rest) (%record 'stream (%ready first) rest))
    ((_ #:eager first rest) (%record 'stream (%ready first) (stream-lazy rest)))
    ((_ first #:eager rest) (%record 'stream (delay first) rest))
    ((_ first rest) (%record 'stream (delay first) (stream-lazy rest)))))

(define (%ready value) (if (promise? value) (delay value) (make-promise value)))

;;; Like stream, but the last expression gives the rest.
(define-syntax stream*
  (syntax-rules ()
    ((_ rest) (stream-lazy rest))
    ((_ first rest) (stream-cons first rest))
    ((_ first second rest ...) (stream-cons first (stream* second rest ...)))))

;;; A stream of expressions, each of which waits until it is needed.
(define-syntax racket:stream
  (syntax-rules () ((_) empty-stream) ((_ element ...) (stream* element ... empty-stream))))

;;; Whether the value is a stream or a list.
(define (stream? value) (or (%record-is? value 'stream) (list? value) (stream-pair? value)))

;; The record of a stream, once it is known whether it is empty.
(define (%known-stream who stream)
  (cond ((%record-is? stream 'stream) (if (%stream-part stream 0) stream (%settle-stream! stream)))
        ((null? stream) empty-stream)
        ((stream-pair? stream) (stream-cons #:eager (car stream) (stream-cdr stream)))
        ((pair? stream) (stream-cons #:eager (car stream) #:eager (cdr stream)))
        (else (%wrong-type who "a stream" stream))))

(define (%settle-stream! stream)
  (let* ((result ((%take-thunk! stream)))
         (known (if (stream? result)
                    (%known-stream 'stream-cons result)
                    (%wrong-type 'stream-cons "a stream as the rest" result))))
    (%record-set! stream 'stream 0 (%stream-part known 0) 'stream)
    (%record-set! stream 'stream 1 (%stream-part known 1) 'stream)
    stream))

(define (%take-thunk! stream)
  (let ((thunk (%stream-part stream 1)))
    (if (not thunk) (%error 'stream "reentrant or broken delay: it is needed to compute itself, or failed before"))
    (%record-set! stream 'stream 1 #f 'stream)
    thunk))

;; The first element is given as a promise.
(define-syntax %lazy-case
  (syntax-rules ()
    ((_ who stream if-empty ((first rest) if-cell ...))
     (let* ((known (%known-stream who stream)) (first (%stream-part known 0)) (rest (%stream-part known 1)))
       (if (null? first) if-empty (begin if-cell ...))))))

(define (%check-stream who value) (if (not (stream? value)) (%wrong-type who "a stream" value)))

;;; Evaluates a stream far enough to tell whether it is empty, and gives it.
(define (stream-force stream) (%known-stream 'stream-force stream) stream)

;;; Whether a stream has no elements.
(define (stream-empty? stream) (%lazy-case 'stream-empty? stream #t ((first rest) #f)))

;;; The first element of a stream.
(define (racket:stream-first stream)
  (%lazy-case 'stream-first stream (%stream-is-empty 'stream-first) ((first rest) (force first))))

;;; A stream without its first element.
(define (racket:stream-rest stream)
  (%lazy-case 'stream-rest stream (%stream-is-empty 'stream-rest) ((first rest) rest)))

;;; Calls (combine result element) on each element of a finite stream.
(define (stream-fold combine initial stream)
  (%lazy-case 'stream-fold
              stream initial ((first rest) (stream-fold combine (combine initial (force first)) rest))))

;;; A list of the elements of a finite stream.
(define (racket:stream->list stream)
  (let walk ((stream stream) (taken '()))
    (%lazy-case 'stream->list stream (reverse taken) ((first rest) (walk rest (cons (force first) taken))))))

;;; The number of elements in a finite stream. They are not evaluated.
(define (racket:stream-length stream)
  (let walk ((stream stream) (count 0))
    (%lazy-case 'stream-length stream count ((first rest) (walk rest (+ count 1))))))

(define (%stream-after who stream count)
  (%stream-check-natural who "index" count)
  (let walk ((stream stream) (position 0))
    (if (= position count)
        stream
        (%lazy-case who stream (%stream-too-short who "index" count position)
          ((first rest) (walk rest (+ position 1)))))))

;;; What is left of a stream after a count of its elements.
(define (racket:stream-tail stream count) (%stream-after 'stream-tail stream count))

;;; The element of a stream at an index, counted from zero.
(define (racket:stream-ref stream index)
  (%lazy-case 'stream-ref (%stream-after 'stream-ref stream index)
    (%stream-too-short 'stream-ref "index" index index)
    ((first rest) (force first))))

;;; A stream of the first elements of another.
(define (stream-take stream count)
  (%check-stream 'stream-take stream)
  (%stream-check-natural 'stream-take "count" count)
  (let walk ((stream stream) (position 0))
    (if (= position count)
        empty-stream
        (stream-lazy (%lazy-case 'stream-take stream (%stream-too-short 'stream-take "count" count position)
                       ((first rest) (%record 'stream first (walk rest (+ position 1)))))))))

(define (%stream-concatenate streams)
  (define (join stream later)
    (%lazy-case 'stream-append stream (start later)
      ((first rest) (%record 'stream first (stream-lazy (join rest later))))))
  (define (start streams)
    (%lazy-case 'stream-append streams empty-stream
      ((first later) (if (null? later) (force first) (join (force first) later)))))
  (stream-lazy (start streams)))

;;; A stream of the elements of all the streams, in order.
(define (racket:stream-append . streams)
  (for-each (lambda (stream) (%check-stream 'stream-append stream)) streams)
  (%stream-concatenate streams))

;;; A stream of what a procedure gives for each element of another.
(define (racket:stream-map transform stream)
  (%check-procedure 'stream-map transform)
  (%check-stream 'stream-map stream)
  (let walk ((stream stream))
    (stream-lazy (%lazy-case 'stream-map stream empty-stream
                   ((first rest) (stream-cons (transform (force first)) #:eager (walk rest)))))))

;;; A stream of the elements of another that satisfy a predicate.
(define (racket:stream-filter keep? stream)
  (define (search stream)
    (%lazy-case 'stream-filter stream empty-stream
      ((first rest) (if (keep? (force first)) (%record 'stream first (stream-lazy (search rest))) (search rest)))))
  (%check-procedure 'stream-filter keep?)
  (%check-stream 'stream-filter stream)
  (stream-lazy (search stream)))

;;; A stream with a separator between the elements of another.
(define (stream-add-between stream separator)
  (let walk ((stream stream) (first? #t))
    (stream-lazy (%lazy-case 'stream-add-between stream empty-stream
                   ((first rest)
                    (let ((cell (%record 'stream first (walk rest #f))))
                      (if first? cell (stream-cons separator cell))))))))

;;; Calls a procedure on each element of a stream.
(define (racket:stream-for-each visit stream)
  (%lazy-case 'stream-for-each
              stream (void) ((first rest) (visit (force first)) (racket:stream-for-each visit rest))))

;;; The number of elements of a finite stream that satisfy a predicate.
(define (stream-count test stream)
  (stream-fold (lambda (count element) (if (test element) (+ count 1) count)) 0 stream))

;;; Like andmap, for a stream.
(define (stream-andmap test stream)
  (let walk ((stream stream) (result #t))
    (and result (%lazy-case 'stream-andmap stream result ((first rest) (walk rest (test (force first))))))))

;;; Like ormap, for a stream.
(define (stream-ormap test stream)
  (%lazy-case 'stream-ormap stream #f ((first rest) (or (test (force first)) (stream-ormap test rest)))))

;;; Like for/list, but gives a stream, and does nothing until its elements are needed.
(define-syntax for/stream
  (syntax-rules () ((_ . parts) (stream-lazy (%for-around for/stream #f empty-stream (stream-cons) . parts)))))

;;; Like for/stream, but each clause is nested in the one before.
(define-syntax for*/stream
  (syntax-rules () ((_ . parts) (stream-lazy (%for-around for*/stream #t empty-stream (stream-cons) . parts)))))
