;; Making streams and taking them apart. A stream is () or a pair whose cdr is a promise of one.
;; Whatever consumes one also takes a home-made stream, whose cdr is a procedure of no arguments.
;;
;; Every procedure that walks a stream reads a cell's element and its promise before it calls
;; anything, so that no frame holds the cell, or an element that is itself being walked.

(define-syntax %stream-case
  (syntax-rules ()
    ((_ who stream if-empty ((element rest) if-cell ...))
     (let ((cell stream))
       (cond ((or (stream-pair? cell) (and (pair? cell) (%home-made-stream? cell)))
              (let ((element (car cell)) (rest (%stream-promise cell))) if-cell ...))
             ((null? cell) if-empty)
             (else (%wrong-type who "a stream" cell)))))))

(define (%stream-check who value)
  (if (or (stream-pair? value) (null? value) (%home-made-stream? value))
      value
      (%wrong-type who "a stream" value)))

(define (%stream-check-number who value)
  (if (not (number? value)) (%wrong-type who "a number" value)))

(define (%stream-check-real who value)
  (if (not (real? value)) (%wrong-type who "a real number" value)))

;; The noun is "index" or "count".
(define (%stream-check-natural who noun value)
  (cond ((not (exact-integer? value))
         (%wrong-type who (string-append "an exact integer as the " noun) value))
        ((negative? value) (%error who (string-append "the " noun " is negative:") value))))

(define (%stream-is-empty who) (%error who "the empty stream has no elements"))

(define (%stream-too-short who noun wanted length)
  (%error who (string-append noun " " (number->string wanted) " is past the end of a stream of "
                             (number->string length) (if (= length 1) " element" " elements"))))

;;; The stream with no elements, which is the empty list.
(define the-empty-stream '())

;;; The same as the-empty-stream.
(define stream-nil '())

;;; The same as stream-null?.
(define (empty-stream? value) (null? value))

;;; The same as stream-car.
(define (stream-first stream)
  (%stream-case 'stream-first stream (%stream-is-empty 'stream-first) ((element rest) element)))

;;; The same as stream-cdr.
(define (stream-rest stream) (%stream-rest 'stream-rest stream))

;;; The same as stream-cdr.
(define (cdr-stream stream) (%stream-rest 'cdr-stream stream))

(define (%stream-rest who stream)
  (%stream-case who stream (%stream-is-empty who) ((element rest) (force rest))))

;;; A stream of the arguments.
(define (stream . elements) (list->stream elements))

;;; A stream of the elements of a list, which is walked only as far as the stream is.
(define (list->stream elements)
  (cond ((null? elements) '())
        ((and (pair? elements) (not (stream-pair? elements)))
         (let ((rest (cdr elements))) (cons-stream (car elements) (list->stream rest))))
        (else (%wrong-type 'list->stream "a list" elements))))

;;; The endless stream of a number and those that follow it in steps of one.
(define (integers-starting-from start)
  (%stream-check-number 'integers-starting-from start)
  (let from ((next start)) (cons-stream next (from (+ next 1)))))

;;; The stream of the numbers from low to high, both included, in steps of one.
(define (stream-enumerate-interval low high)
  (%stream-check-real 'stream-enumerate-interval low)
  (%stream-check-real 'stream-enumerate-interval high)
  (%stream-interval low high))

(define (%stream-interval low high)
  (if (> low high) '() (cons-stream low (%stream-interval (+ low 1) high))))

;;; The stream of all the prime numbers.
(define prime-numbers-stream (cons-stream 2 (stream-filter prime? (integers-starting-from 3))))

;;; The element of a stream at an index, counted from zero.
(define (stream-ref stream index)
  (%stream-check-natural 'stream-ref "index" index)
  (let walk ((stream stream) (position 0))
    (%stream-case 'stream-ref stream
      (%stream-too-short 'stream-ref "index" index position)
      ((element rest) (if (= position index) element (walk (force rest) (+ position 1)))))))

;;; What is left of a stream after a count of its elements.
(define (stream-tail stream count)
  (%stream-check-natural 'stream-tail "count" count)
  (let walk ((stream stream) (position 0))
    (if (= position count)
        (%stream-check 'stream-tail stream)
        (%stream-case 'stream-tail stream
          (%stream-too-short 'stream-tail "count" count position)
          ((element rest) (walk (force rest) (+ position 1)))))))

;;; A list of the first elements of a stream. It is an error if there are fewer than the count.
(define (stream-head stream count)
  (let* ((elements (%stream-prefix 'stream-head force stream count)) (found (length elements)))
    (if (= found count) elements (%stream-too-short 'stream-head "count" count found))))

;;; A list of the elements of a finite stream, or of at most a count of them.
(define stream->list
  (case-lambda
    ((stream) (reverse (%stream-reversed 'stream->list stream)))
    ((stream count) (%stream-prefix 'stream->list force stream count))))

;; The tail of the last element that is taken stays unforced.
(define (%stream-prefix who force stream count)
  (%stream-check-natural who "count" count)
  (%stream-check who stream)
  (if (= count 0)
      '()
      (let walk ((stream stream) (left count) (taken '()))
        (%stream-case who stream
          (reverse taken)
          ((element rest)
           (let ((taken (cons element taken)))
             (if (= left 1) (reverse taken) (walk (force rest) (- left 1) taken))))))))

(define (%stream-reversed who stream)
  (let walk ((stream stream) (taken '()))
    (%stream-case who stream taken ((element rest) (walk (force rest) (cons element taken))))))

;;; The number of elements in a finite stream.
(define (stream-length stream)
  (let walk ((stream stream) (count 0))
    (%stream-case 'stream-length stream count ((element rest) (walk (force rest) (+ count 1))))))

;;; The last cell of a finite stream, which is a stream of one element.
(define (stream-last-pair stream) (%stream-last-pair 'stream-last-pair stream))

;;; The last element of a finite stream.
(define (stream-last stream) (car (%stream-last-pair 'stream-last stream)))

(define (%stream-last-pair who stream)
  (let ((rest (%stream-rest who stream)))
    (if (null? rest) stream (%stream-last-pair who rest))))

;;; Folds a finite stream from the right: (combine first (combine second ... initial)).
(define (stream-accumulate combine initial stream)
  (%check-procedure 'stream-accumulate combine)
  (let fold ((elements (%stream-reversed 'stream-accumulate stream)) (result initial))
    (if (null? elements) result (fold (cdr elements) (combine (car elements) result)))))

;;; Calls a procedure on the elements of streams in step, until one ends. Gives the symbol done.
(define stream-for-each
  (case-lambda
    ((visit stream)
     (%check-procedure 'stream-for-each visit)
     (let walk ((stream stream))
       (%stream-case 'stream-for-each stream
         'done
         ((element rest) (visit element) (walk (force rest))))))
    ((visit stream . others)
     (stream-length (%stream-map-several 'stream-for-each visit (cons stream others)))
     'done)))
