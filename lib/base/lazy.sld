;; The lazy library of Cozenage. Its streams are those that cons-stream makes. Whatever forces a
;; promise here refuses one that is already running.
(define-library (base lazy)
  (export delay delay-force stream force make-promise promise? stream? stream-null?
          iterate list->stream head tail at take drop collect select weave reduce)
  (import (tarry core))
  (begin
    ;;; (stream first rest) makes a stream, and evaluates rest only when it is needed.
    (define-syntax stream (syntax-rules () ((_ first rest) (cons-stream first rest))))

    ;;; The value of a promise; anything else is returned as it is. It is an error if the promise is
    ;;; already being forced.
    (define (force promise) (%force-exclusively promise))

    ;;; Whether the value is a stream with at least one element.
    (define (stream? value) (stream-pair? value))

    ;;; The endless stream of a seed, the procedure's result on it, the result on that, and so on.
    (define (iterate successor seed)
      (%check-procedure 'iterate successor)
      (let from ((element seed)) (stream element (from (successor element)))))

    ;;; The first element of a stream.
    (define (head source)
      (%stream-case 'head source (%stream-is-empty 'head) ((element rest) element)))

    ;;; The rest of a stream. That of the empty stream is the empty stream.
    (define (tail source) (%stream-case 'tail source '() ((element rest) (force rest))))

    ;;; The element of a stream at an index, counted from zero.
    (define (at index source)
      (%stream-check-natural 'at "index" index)
      (let walk ((source source) (position 0))
        (%stream-case 'at source
          (%stream-too-short 'at "index" index position)
          ((element rest) (if (= position index) element (walk (force rest) (+ position 1)))))))

    ;;; A list of the first count elements of a stream, or of all if it has fewer.
    (define (take count source) (%stream-prefix 'take force source count))

    ;;; What is left of a stream after count elements, which is empty if it has fewer.
    (define (drop count source)
      (%stream-check-natural 'drop "count" count)
      (let walk ((source source) (left count))
        (%stream-case 'drop source
          '()
          ((element rest) (if (= left 0) source (walk (force rest) (- left 1)))))))

    ;;; The stream of a procedure's results on the elements of a stream.
    (define (collect transform source)
      (%check-procedure 'collect transform)
      (let next ((source source))
        (%stream-case 'collect source
          '()
          ((element rest) (stream (transform element) (next (force rest)))))))

    ;;; The stream of the elements that satisfy a predicate.
    (define select (%stream-filtering 'select force))

    ;;; The stream of pairs of the elements of two streams, until one ends.
    (define (weave left right) (%stream-in-step 'weave force left right cons (weave)))

    ;;; Folds a finite stream or a list from the left, by calling (combine result element).
    (define (reduce combine initial source)
      (%check-procedure 'reduce combine)
      (if (list? source)
          (fold-left combine initial source)
          (let walk ((result initial) (source source))
            (%stream-case 'reduce source
              result
              ((element rest)
               (let ((result (combine result element))) (walk result (force rest))))))))))
