;; What (tarry iter) and (srfi 158) share. A generator is a procedure of no arguments that gives its
;; next item, or the end-of-file object from the time that it has no more.

;; Takes an item, and gives the end-of-file object or else the value of the body.
(define-syntax %generator-let
  (syntax-rules ()
    ((_ (item generate) body ...)
     (let ((item (generate))) (if (eof-object? item) item (begin body ...))))))

(define (%list-generator who elements)
  (lambda ()
    (let ((cell elements))
      (cond ((pair? cell) (set! elements (cdr cell)) (car cell))
            ((null? cell) (eof-object))
            (else (%wrong-type who "a list" cell))))))

;; The elements of a sequence from an index, in steps of 1 or -1, stopping short of another.
(define-syntax %indexed-generator
  (syntax-rules ()
    ((_ ref sequence from to step)
     (let ((next from) (end to))
       (lambda ()
         (let ((index next))
           (if (eq? index end)
               (eof-object)
               (begin (set! next (+ index step)) (ref sequence index)))))))))

(define (%generator-map transform generators)
  (if (null? (cdr generators))
      (let ((generate (car generators)))
        (lambda () (%generator-let (item generate) (transform item))))
      (let ((generate (%generator-zip generators)))
        (lambda () (%generator-let (items generate) (apply transform items))))))

;; Once one source has ended, nothing more is taken from any.
(define (%generator-zip generators)
  (lambda ()
    (let take ((left generators) (items '()))
      (cond ((null? left) (reverse items))
            ((not left) (eof-object))
            (else (let ((item ((car left))))
                    (if (eof-object? item)
                        (begin (set! generators #f) item)
                        (take (cdr left) (cons item items)))))))))

(define (%generator-filter keep? generate)
  (lambda () (let skip () (%generator-let (item generate) (if (keep? item) item (skip))))))

(define (%generator-fold combine result generate)
  (let ((item (generate)))
    (if (eof-object? item) result (%generator-fold combine (combine item result) generate))))

(define (%generator->list generate) (reverse (%generator-fold cons '() generate)))

;; An item cannot be generated twice, so this stream remembers even when promises do not.
(define (%generator->stream generate)
  (let ((item (generate)))
    (cond ((eof-object? item) '())
          (%stream-memoizes? (cons-stream item (%generator->stream generate)))
          (else (let ((rest (%generator-later generate))) (cons-stream item (rest)))))))

;; A thunk that makes the stream when it is first called, and gives the same one afterwards.
(define (%generator-later generate)
  (let ((stream #f))
    (lambda ()
      (if (not stream) (set! stream (%generator->stream generate)))
      stream)))
