;; Streams made from other streams. Each computes its first element at once, as cons-stream does.
;;
;; A promise keeps what it captured for as long as it runs. So these capture the promises of their
;; sources rather than the cells, and one that may skip any number of elements moves a cursor.

;;; The stream of a procedure's results on the elements of streams in step, until one ends.
(define stream-map
  (case-lambda
    ((transform stream)
     (%check-procedure 'stream-map transform)
     (%stream-map-one transform stream))
    ((transform left right)
     (%check-procedure 'stream-map transform)
     (%stream-map-two transform left right))
    ((transform stream . others) (%stream-map-several 'stream-map transform (cons stream others)))))

(define (%stream-map-one transform stream)
  (%stream-case 'stream-map stream
    '()
    ((element rest) (cons-stream (transform element) (%stream-map-one transform (force rest))))))

;; The right stream is not forced once the left has ended.
(define-syntax %stream-in-step
  (syntax-rules ()
    ((_ who force left right combine (continue argument ...))
     (%stream-case who left
       (begin (%stream-check who right) '())
       ((left-element left-rest)
        (%stream-case who right
          '()
          ((right-element right-rest)
           (cons-stream (combine left-element right-element)
                        (let ((next (force left-rest)))
                          (if (null? next) '() (continue argument ... next (force right-rest))))))))))))

(define (%stream-map-two transform left right)
  (%stream-in-step 'stream-map force left right transform (%stream-map-two transform)))

(define (%stream-map-several who transform streams)
  (%check-procedure who transform)
  (for-each (lambda (stream) (%stream-check who stream)) streams)
  (let next ((cells (and (not (memq '() streams)) streams)))
    (if cells
        (let ((rests (map %stream-promise cells)))
          (cons-stream (apply transform (map car cells)) (next (%stream-force-each who rests))))
        '())))

;; The cells that the promises give, or #f as soon as one gives the empty stream.
(define (%stream-force-each who promises)
  (if (null? promises)
      '()
      (let* ((others (cdr promises))
             (cell (%stream-check who (force (car promises))))
             (cells (and (pair? cell) (%stream-force-each who others))))
        (and cells (cons cell cells)))))

;;; The stream of the sums of the elements of two streams.
(define (add-streams left right) (%stream-in-step 'add-streams force left right + (add-streams)))

;;; The stream of a stream's elements, each multiplied by a factor.
(define (scale-stream stream factor)
  (%stream-check-number 'scale-stream factor)
  (%stream-scale stream factor))

(define (%stream-scale stream factor)
  (%stream-case 'scale-stream stream
    '()
    ((element rest) (cons-stream (* element factor) (%stream-scale (force rest) factor)))))

(define %stream-memoizes? (%memoizing?))

;; A filter that forces in a given way. Each promise has its own cursor: the source's promise of the
;; first element that it has not rejected. A force after an error starts again from there, and a
;; continuation carries its own place. Without memoization the cursor stays, since every force must
;; do all the work again; the source's promises then hold no elements anyway.
(define-syntax %stream-filtering
  (syntax-rules ()
    ((_ who force)
     (lambda (keep? stream)
       (define (filtered keep? cursor)
         (delay (let skip ((stream (force cursor)))
                  (%stream-case who stream
                    '()
                    ((element rest)
                     (if (keep? element)
                         (cons element (filtered keep? rest))
                         (begin (if %stream-memoizes? (set! cursor rest))
                                (skip (force rest)))))))))
       (%check-procedure who keep?)
       (let skip ((stream stream))
         (%stream-case who stream
           '()
           ((element rest)
            (if (keep? element) (cons element (filtered keep? rest)) (skip (force rest))))))))))

;;; The stream of the elements that satisfy a predicate. It holds none of those that it skips.
(define stream-filter (%stream-filtering 'stream-filter force))

;;; The stream of the elements that come before the first to satisfy a predicate.
(define (stream-truncate stream stop?)
  (%check-procedure 'stream-truncate stop?)
  (let next ((stream stream))
    (%stream-case 'stream-truncate stream
      '()
      ((element rest) (if (stop? element) '() (cons-stream element (next (force rest))))))))

;;; The stream of the elements of each stream in turn.
(define (stream-append . streams)
  (for-each (lambda (stream) (%stream-check 'stream-append stream)) streams)
  (if (null? streams) '() (%stream-append (car streams) (cdr streams))))

(define (%stream-append stream others)
  (if (null? others)
      stream
      (%stream-case 'stream-append stream
        (%stream-append (car others) (cdr others))
        ((element rest) (cons-stream element (%stream-append (force rest) others))))))

;;; Like stream-map with a procedure that gives streams, whose elements are then taken in turn.
(define (stream-append-map transform stream . others)
  (define (inhabited? part) (pair? (%stream-check 'stream-append-map part)))
  (define (join parts) (if (null? parts) '() (continue (car parts) (cdr parts))))
  (define (continue part later)
    (%stream-case 'stream-append-map part
      (join (force later))
      ((element rest) (cons-stream element (continue (force rest) later)))))
  (join (stream-filter inhabited?
                       (%stream-map-several 'stream-append-map transform (cons stream others)))))

;;; The stream that takes from two streams by turns, so that it reaches every element of both.
(define (interleave first second)
  (%stream-check 'interleave second)
  (%stream-case 'interleave first
    second
    ((element rest) (cons-stream element (%stream-alternate second rest)))))

;; The other stream is forced only when its turn comes.
(define (%stream-alternate stream other)
  (%stream-case 'interleave stream
    (force other)
    ((element rest) (cons-stream element (%stream-alternate (force other) rest)))))
