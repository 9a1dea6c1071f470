;; Streams are those of cons-stream. Where Racket has a procedure of the same name for streams of its
;; own, the library's takes its place.

;;; The element of a stream at an index, counted from zero.
(define berkeley:stream-ref stream-ref)

;;; A stream of what the procedure gives for the elements of streams, in step.
(define berkeley:stream-map stream-map)

;;; A stream of the elements for which the predicate is true.
(define berkeley:stream-filter stream-filter)

;;; Calls a procedure on each element of a stream, and gives done.
(define berkeley:stream-for-each stream-for-each)

;;; The elements of one stream after those of another. It takes Racket's streams too.
(define (berkeley:stream-append . streams)
  (apply (if (every (lambda (each) (or (null? each) (stream-pair? each))) streams) stream-append racket:stream-append)
         streams))

;;; Displays each element of a stream on a line, and gives done.
(define (berkeley:display-stream stream) (stream-for-each displayln stream))

;;; A stream of the arguments.
(define (make-stream . elements) (list->stream elements))

;;; The endless stream 1, 2, 3 and so on.
(define integers (integers-starting-from 1))

;;; The endless stream of ones.
(define ones (cons-stream 1 ones))

;;; The stream of all the prime numbers.
(define primes prime-numbers-stream)

;;; Like interleave, but the second stream is given as a promise.
(define (interleave-delayed stream promise)
  (%stream-case 'interleave-delayed stream
    (force promise)
    ((element rest) (cons-stream element (interleave-delayed (force promise) rest)))))

;;; Folds a stream from the right. The combiner gets an element, and a promise of the rest's result.
(define (accumulate-delayed combiner initial stream)
  (%stream-case 'accumulate-delayed stream
    initial
    ((element rest) (combiner element (delay (accumulate-delayed combiner initial (force rest)))))))

;;; The elements of a stream of streams, interleaved, so that each is reached.
(define (stream-flatten streams) (accumulate-delayed interleave-delayed '() streams))

;;; The interleaved elements of the streams that a procedure gives for the elements of a stream.
(define (stream-flatmap procedure stream) (stream-flatten (stream-map procedure stream)))
