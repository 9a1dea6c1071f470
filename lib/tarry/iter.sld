;; Iterators in the manner of Python. An iterator is a SRFI 158 generator: a procedure of no
;; arguments that gives the end-of-file object once it has no more items.
(define-library (tarry iter)
  (export iter next stop-iteration? for iter-map iter-filter iter-zip reversed
          iter->list iter->vector iter->stream sorted define-generator yield yield-from)
  (import (tarry core))
  (begin
    (define (iterator who source)
      (cond ((or (stream-pair? source) (%home-made-stream? source)) (stream-iterator who source))
            ((or (pair? source) (null? source)) (%list-generator who source))
            ((vector? source) (%indexed-generator vector-ref source 0 (vector-length source) 1))
            ((string? source) (%indexed-generator string-ref source 0 (string-length source) 1))
            ((bytevector? source)
             (%indexed-generator bytevector-u8-ref source 0 (bytevector-length source) 1))
            ((procedure? source) source)
            (else (%wrong-type who "a list, vector, string, bytevector, stream or iterator" source))))

    (define (iterators who sources) (map (lambda (source) (iterator who source)) sources))

    ;; A tail is forced only when its element is asked for.
    (define (stream-iterator who unread)
      (lambda ()
        (%stream-case who (force unread)
          (begin (set! unread '()) (eof-object))
          ((element rest) (set! unread rest) element))))

    ;;; An iterator over a list, vector, string, bytevector or stream. An iterator is returned as it is.
    (define (iter source) (iterator 'iter source))

    (define-syntax advance
      (syntax-rules ()
        ((_ iterator if-exhausted)
         (if (procedure? iterator)
             (let ((item (iterator))) (if (eof-object? item) if-exhausted item))
             (%wrong-type 'next "an iterator, such as iter makes" iterator)))))

    ;;; The next item of an iterator. At its end this gives the default, or with none raises a
    ;;; condition that stop-iteration? accepts.
    (define next
      (case-lambda
        ((iterator) (advance iterator (stop-iteration)))
        ((iterator default) (advance iterator default))))

    (define (stop-iteration)
      (raise (%record 'condition 'stop-iteration 'next
                      "next: the iterator has no more items (stop iteration)" '() #f #f)))

    ;;; Whether the value is what next raises at the end of an iterator.
    (define (stop-iteration? value)
      (and (%record-is? value 'condition)
           (eq? (%record-ref value 'condition 0 'stop-iteration?) 'stop-iteration)))

    ;;; (for (name source) body ...) runs the body with the name bound to each item in turn. With a
    ;;; list of names, each item is a list of as many values.
    (define-syntax for
      (syntax-rules ()
        ((_ ((name ...) source) body1 body ...)
         (for (item source) (apply (lambda (name ...) body1 body ...) (as-many '(name ...) item))))
        ((_ (name source) body1 body ...)
         (let ((generate (iterator 'for source)))
           (let loop ()
             (let ((item (generate)))
               (unless (eof-object? item)
                 (let ((name item)) body1 body ...)
                 (loop))))))))

    (define (as-many names item)
      (if (and (list? item) (= (length item) (length names)))
          item
          (%error 'for "the names and the item do not match:" names item)))

    ;;; An iterator over a procedure's results on the items of sources in step, until one ends.
    (define (iter-map transform source . others)
      (%check-procedure 'iter-map transform)
      (%generator-map transform (iterators 'iter-map (cons source others))))

    ;;; An iterator over the items that satisfy a predicate.
    (define (iter-filter keep? source)
      (%check-procedure 'iter-filter keep?)
      (%generator-filter keep? (iterator 'iter-filter source)))

    ;;; An iterator over lists of one item from each source, until one ends.
    (define (iter-zip . sources)
      (if (null? sources) (iter '()) (%generator-zip (iterators 'iter-zip sources))))

    (define-syntax backwards
      (syntax-rules ()
        ((_ ref size sequence) (%indexed-generator ref sequence (- (size sequence) 1) -1 -1))))

    ;;; An iterator over a list, vector, string or bytevector, from its last element to its first.
    (define (reversed sequence)
      (cond ((list? sequence) (iter (reverse sequence)))
            ((vector? sequence) (backwards vector-ref vector-length sequence))
            ((string? sequence) (backwards string-ref string-length sequence))
            ((bytevector? sequence) (backwards bytevector-u8-ref bytevector-length sequence))
            (else (%error 'reversed "only a list, vector, string or bytevector can be read from its end; this is not reversible:" sequence))))

    ;;; A list of the remaining items.
    (define (iter->list source) (%generator->list (iterator 'iter->list source)))

    ;;; A vector of the remaining items.
    (define (iter->vector source) (list->vector (%generator->list (iterator 'iter->vector source))))

    ;;; A stream of the remaining items. The first is taken at once, and each other when it is needed.
    (define (iter->stream source) (%generator->stream (iterator 'iter->stream source)))

    (define (naturally-before? left right)
      (cond ((and (real? left) (real? right)) (< left right))
            ((and (string? left) (string? right)) (string<? left right))
            ((and (char? left) (char? right)) (char<? left right))
            (else (%error 'sorted "needs a comparison to order these items:" left right))))

    ;;; A list of the remaining items in order. Real numbers, strings and characters need no comparison.
    ;;; Equal items keep their order.
    (define sorted
      (case-lambda
        ((source) (sorted source naturally-before?))
        ((source less?)
         (%check-procedure 'sorted less?)
         (sort (%generator->list (iterator 'sorted source)) less?))))

    ;;; (define-generator (name parameter ...) body ...) defines a procedure that gives an iterator.
    ;;; The body runs only when an item is asked for, and only as far as its next yield.
    (define-syntax define-generator
      (syntax-rules ()
        ((_ (name . parameters) body1 body ...)
         (define (name . parameters) (%make-generator (named-lambda (name) body1 body ...))))))

    (define (outside-generator who) (%error who "called outside a generator"))

    ;;; Gives an item to whoever asked the running generator for one, and waits to be asked again.
    (define (yield item)
      (let ((coroutine (%current-coroutine)))
        (cond ((not coroutine) (outside-generator 'yield))
              ((eof-object? item)
               (%error 'yield "the end-of-file object marks the end of an iterator, and cannot be an item"))
              ((%generator-outlet coroutine) (%generator-yield coroutine item))
              (else (%coroutine-yield item)))))

    ;;; Yields each item of a source. An item costs the same however many generators it passes through.
    (define (yield-from source)
      (%generator-delegate (or (%current-coroutine) (outside-generator 'yield-from))
                           (iterator 'yield-from source)))))
