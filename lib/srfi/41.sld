;; Streams in which the elements are delayed too, and even whether there is a first one.
;;
;; Such a stream is a record around its shape, or around a promise of its shape. The shape is () or
;; a cell: a pair of a promise of the first element and the stream of the rest.
(define-library (srfi 41)
  (export stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr stream-lambda
          define-stream list->stream port->stream stream stream->list stream-append stream-concat
          stream-constant stream-drop stream-drop-while stream-filter stream-fold stream-for-each
          stream-from stream-iterate stream-length stream-let stream-map stream-match stream-of
          stream-range stream-ref stream-reverse stream-scan stream-take stream-take-while
          stream-unfold stream-unfolds stream-zip)
  (import (tarry core))
  (begin
    ;;; Whether the value is a SRFI 41 stream. This forces nothing.
    (define (stream? value) (%record-is? value 'srfi-41-stream))

    (define (checked who value)
      (if (stream? value) value (%wrong-type who "a SRFI 41 stream" value)))

    (define (check-each who streams) (for-each (lambda (each) (checked who each)) streams))

    (define (content who source) (%record-ref (checked who source) 'srfi-41-stream 0 who))

    ;;; The stream with no elements.
    (define stream-null (%record 'srfi-41-stream '()))

    (define (link promise rest) (%record 'srfi-41-stream (cons promise rest)))

    ;; Gives way to the expression's stream when forced, so a chain of these takes constant space.
    (define-syntax deferred
      (syntax-rules ()
        ((_ who expression)
         (%record 'srfi-41-stream (delay-force (make-promise (content who expression)))))))

    ;; Forces the shape of a stream, but not its first element.
    (define-syntax shape-case
      (syntax-rules ()
        ((_ who source if-null ((promise rest) if-cell ...))
         (let ((shape (force (content who source))))
           (if (null? shape) if-null (let ((promise (car shape)) (rest (cdr shape))) if-cell ...))))))

    ;;; (stream-cons first rest) makes a stream, and evaluates each part only when it is needed.
    (define-syntax stream-cons
      (syntax-rules () ((_ first rest) (link (delay first) (deferred 'stream-cons rest)))))

    ;;; (stream-lambda parameters body ...) is a procedure whose body, which gives a stream, is
    ;;; evaluated only when that stream is needed.
    (define-syntax stream-lambda
      (syntax-rules ()
        ((_ parameters body1 body ...)
         (lambda parameters (deferred 'stream-lambda (let () body1 body ...))))))

    ;;; (define-stream (name parameter ...) body ...) defines a name as a stream-lambda.
    (define-syntax define-stream
      (syntax-rules ()
        ((_ (name . parameters) body1 body ...)
         (define (name . parameters) (deferred 'name (let () body1 body ...))))))

    ;;; (stream-let name ((variable value) ...) body ...) is a named let made with stream-lambda.
    (define-syntax stream-let
      (syntax-rules ()
        ((_ name ((variable value) ...) body1 body ...)
         (let name ((variable value) ...) (deferred 'stream-let (let () body1 body ...))))))

    ;;; (stream element ...) is a stream whose elements are each evaluated only when needed.
    (define-syntax stream
      (syntax-rules ()
        ((_ element ...) (promises->stream (list (delay element) ...)))))

    (define (promises->stream promises) (fold-right link stream-null promises))

    ;;; Whether the value is a stream with no elements.
    (define (stream-null? value) (and (stream? value) (null? (force (content 'stream-null? value)))))

    ;;; Whether the value is a stream with at least one element.
    (define (stream-pair? value) (and (stream? value) (pair? (force (content 'stream-pair? value)))))

    ;;; The first element of a stream, which is computed the first time.
    (define (stream-car source)
      (shape-case 'stream-car source (%stream-is-empty 'stream-car) ((promise rest) (force promise))))

    ;;; The rest of a stream, of which nothing is computed yet.
    (define (stream-cdr source)
      (shape-case 'stream-cdr source (%stream-is-empty 'stream-cdr) ((promise rest) rest)))

    ;;; A stream of the elements of a list.
    (define (list->stream elements)
      (if (not (list? elements)) (%wrong-type 'list->stream "a list" elements))
      (stream-let next ((elements elements))
        (if (null? elements)
            stream-null
            (let ((element (car elements))) (link (delay element) (next (cdr elements)))))))

    ;;; A stream of the characters of a port, by default the current input port.
    (define port->stream
      (case-lambda
        (() (port->stream (current-input-port)))
        ((port)
         (if (not (input-port? port)) (%wrong-type 'port->stream "an input port" port))
         (stream-let next ((later (%generator-later (lambda () (read-char port)))))
           (%stream-case 'port->stream (later)
             stream-null
             ((character rest) (link (delay character) (next (lambda () (force rest))))))))))

    ;;; A list of the elements of a finite stream, or of at most a count of them.
    (define stream->list
      (case-lambda
        ((source) (elements-of source))
        ((count source) (elements-of (prefix 'stream->list count source)))))

    (define (elements-of source)
      (reverse (fold-stream 'stream->list (lambda (taken element) (cons element taken)) '() source)))

    ;;; The stream of the elements of each stream in turn.
    (define (stream-append . streams)
      (check-each 'stream-append streams)
      (if (null? streams)
          stream-null
          (stream-let next ((source (car streams)) (others (cdr streams)))
            (if (null? others)
                source
                (shape-case 'stream-append source
                  (next (car others) (cdr others))
                  ((promise rest) (link promise (next rest others))))))))

    ;;; The stream of the elements of each stream in a stream of streams.
    (define (stream-concat streams)
      (stream-let next ((part stream-null) (parts (checked 'stream-concat streams)))
        (shape-case 'stream-concat part
          (shape-case 'stream-concat parts stream-null ((promise rest) (next (force promise) rest)))
          ((promise rest) (link promise (next rest parts))))))

    ;;; The stream that repeats its arguments for ever.
    (define (stream-constant . elements)
      (define cycle (deferred 'stream-constant (stream-append (list->stream elements) cycle)))
      (if (null? elements) stream-null cycle))

    ;;; What is left of a stream after a count of its elements.
    (define (stream-drop count source)
      (%stream-check-natural 'stream-drop "count" count)
      (stream-let next ((left count) (source (checked 'stream-drop source)))
        (if (= left 0)
            source
            (shape-case 'stream-drop source stream-null ((promise rest) (next (- left 1) rest))))))

    ;;; What is left of a stream from the first element that does not satisfy a predicate.
    (define (stream-drop-while drop? source)
      (%check-procedure 'stream-drop-while drop?)
      (stream-let next ((source (checked 'stream-drop-while source)))
        (shape-case 'stream-drop-while source
          stream-null
          ((promise rest) (if (drop? (force promise)) (next rest) source)))))

    ;;; The stream of the elements that satisfy a predicate.
    (define (stream-filter keep? source)
      (%check-procedure 'stream-filter keep?)
      (stream-let next ((source (checked 'stream-filter source)))
        (shape-case 'stream-filter source
          stream-null
          ((promise rest) (if (keep? (force promise)) (link promise (next rest)) (next rest))))))

    ;;; Folds a finite stream from the left, by calling (combine result element).
    (define (stream-fold combine base source)
      (%check-procedure 'stream-fold combine)
      (fold-stream 'stream-fold combine base source))

    (define (fold-stream who combine result source)
      (shape-case who source
        result
        ((promise rest) (fold-stream who combine (combine result (force promise)) rest))))

    ;;; Calls a procedure on the elements of streams in step, until one ends.
    (define (stream-for-each visit source . others)
      (%check-procedure 'stream-for-each visit)
      (if (null? others)
          (fold-stream 'stream-for-each (lambda (result element) (visit element)) #f source)
          (fold-stream 'stream-for-each (lambda (result elements) (apply visit elements)) #f
                       (in-step 'stream-for-each list (cons source others))))
      (if #f #f))

    ;;; The endless stream of numbers from a first one, in steps of one unless told otherwise.
    (define stream-from
      (case-lambda
        ((first) (stream-from first 1))
        ((first step)
         (%stream-check-number 'stream-from first)
         (%stream-check-number 'stream-from step)
         (stream-let next ((number first)) (link (make-promise number) (next (+ number step)))))))

    ;;; The endless stream of a base, the procedure's result on it, the result on that, and so on.
    (define (stream-iterate successor base)
      (%check-procedure 'stream-iterate successor)
      (let next ((element base)) (stream-cons element (next (successor element)))))

    ;;; The number of elements in a finite stream, none of which is evaluated.
    (define (stream-length source)
      (let walk ((source source) (count 0))
        (shape-case 'stream-length source count ((promise rest) (walk rest (+ count 1))))))

    ;;; The stream of a procedure's results on the elements of streams in step, until one ends.
    (define (stream-map transform source . others)
      (%check-procedure 'stream-map transform)
      (if (null? others)
          (stream-let next ((source (checked 'stream-map source)))
            (shape-case 'stream-map source
              stream-null
              ((promise rest) (link (delay (transform (force promise))) (next rest)))))
          (in-step 'stream-map transform (cons source others))))

    ;;; The stream of lists of one element from each stream, until one ends.
    (define (stream-zip source . others) (in-step 'stream-zip list (cons source others)))

    (define (in-step who transform streams)
      (check-each who streams)
      (stream-let next ((streams streams))
        (let gather ((left streams) (promises '()) (rests '()))
          (if (null? left)
              (link (delay (apply transform (map force (reverse promises)))) (next (reverse rests)))
              (shape-case who (car left)
                stream-null
                ((promise rest) (gather (cdr left) (cons promise promises) (cons rest rests))))))))

    ;;; (stream-match stream (pattern [test] expression) ...) evaluates the first clause that fits. A
    ;;; pattern is a name, or a list of names that may be dotted; _ matches without evaluating.
    (define-syntax stream-match
      (syntax-rules ()
        ((_ expression clause ...)
         (let ((source (checked 'stream-match expression))) (match-clauses source clause ...)))))

    (define-syntax match-clauses
      (syntax-rules ()
        ((_ source) (%error 'stream-match "no pattern matches the stream"))
        ((_ source (pattern expression) clause ...)
         (match-clauses source (pattern #t expression) clause ...))
        ((_ source (pattern test expression) clause ...)
         (let ((otherwise (lambda () (match-clauses source clause ...))))
           (match-pattern source pattern () (if test expression (otherwise)) (otherwise))))))

    ;; No element is evaluated until the whole shape has matched.
    (define-syntax match-pattern
      (syntax-rules (_)
        ((match source () bindings success failure)
         (if (stream-null? source) (let bindings success) failure))
        ((match source (_ . pattern) bindings success failure)
         (shape-case 'stream-match source
           failure
           ((promise rest) (match-pattern rest pattern bindings success failure))))
        ((match source (name . pattern) (binding ...) success failure)
         (shape-case 'stream-match source
           failure
           ((promise rest)
            (match-pattern rest pattern (binding ... (name (force promise))) success failure))))
        ((match source _ bindings success failure) (let bindings success))
        ((match source name (binding ...) success failure) (let (binding ... (name source)) success))))

    ;;; (stream-of expression clause ...) is a comprehension. A clause is (name in stream),
    ;;; (name is value) or a test, and the last generator varies fastest.
    (define-syntax stream-of
      (syntax-rules () ((_ expression clause ...) (comprehend stream-null expression clause ...))))

    ;; The results, followed by the stream that the first operand gives.
    (define-syntax comprehend
      (syntax-rules (in is)
        ((_ afterwards expression) (stream-cons expression afterwards))
        ((_ afterwards expression (name in generator) clause ...)
         (stream-let next ((source (checked 'stream-of generator)))
           (shape-case 'stream-of source
             afterwards
             ((promise rest)
              (let ((name (force promise))) (comprehend (next rest) expression clause ...))))))
        ((_ afterwards expression (name is value) clause ...)
         (let ((name value)) (comprehend afterwards expression clause ...)))
        ((_ afterwards expression test clause ...)
         (if test (comprehend afterwards expression clause ...) afterwards))))

    ;;; The stream of numbers from first up or down to past, which is left out.
    (define stream-range
      (case-lambda
        ((first past) (stream-range first past (if (and (real? first) (real? past) (< first past)) 1 -1)))
        ((first past step)
         (for-each (lambda (number) (%stream-check-real 'stream-range number)) (list first past step))
         (stream-let next ((number first))
           (if (if (negative? step) (> number past) (< number past))
               (link (make-promise number) (next (+ number step)))
               stream-null)))))

    ;;; The element of a stream at an index, counted from zero.
    (define (stream-ref source index)
      (%stream-check-natural 'stream-ref "index" index)
      (let walk ((source source) (position 0))
        (shape-case 'stream-ref source
          (%stream-too-short 'stream-ref "index" index position)
          ((promise rest) (if (= position index) (force promise) (walk rest (+ position 1)))))))

    ;;; The elements of a finite stream from last to first, none of which is evaluated.
    (define (stream-reverse source)
      (stream-let next ((source (checked 'stream-reverse source)) (result stream-null))
        (shape-case 'stream-reverse source result ((promise rest) (next rest (link promise result))))))

    ;;; The stream of a base and of each result that stream-fold would reach from it.
    (define (stream-scan combine base source)
      (%check-procedure 'stream-scan combine)
      (let next ((result base) (source (checked 'stream-scan source)))
        (stream-cons result
                     (shape-case 'stream-scan source
                       stream-null
                       ((promise rest) (next (combine result (force promise)) rest))))))

    ;;; The stream of the first count elements, or of all if there are fewer.
    (define (stream-take count source) (prefix 'stream-take count source))

    (define (prefix who count source)
      (%stream-check-natural who "count" count)
      (stream-let next ((left count) (source (checked who source)))
        (if (= left 0)
            stream-null
            (shape-case who source stream-null ((promise rest) (link promise (next (- left 1) rest)))))))

    ;;; The stream of the elements that come before the first not to satisfy a predicate.
    (define (stream-take-while keep? source)
      (%check-procedure 'stream-take-while keep?)
      (stream-let next ((source (checked 'stream-take-while source)))
        (shape-case 'stream-take-while source
          stream-null
          ((promise rest) (if (keep? (force promise)) (link promise (next rest)) stream-null)))))

    ;;; The stream of (transform seed) for a seed and its successors, while they satisfy a predicate.
    (define (stream-unfold transform continue? successor seed)
      (for-each (lambda (each) (%check-procedure 'stream-unfold each))
                (list transform continue? successor))
      (stream-let next ((seed seed))
        (if (continue? seed) (stream-cons (transform seed) (next (successor seed))) stream-null)))

    ;;; Several streams from one procedure, which takes a seed and gives the next seed and then, for
    ;;; each stream, (element), or #f for no element this time, or () for its end.
    (define (stream-unfolds produce seed)
      ;; A round is the list of the next seed and one outcome for each stream.
      (define (round-from seed) (call-with-values (lambda () (produce seed)) list))
      (define (rounds-from round) (stream-cons round (rounds-from (round-from (car round)))))
      (define-stream (output position rounds)
        (let ((outcome (list-ref (stream-car rounds) position)) (later (stream-cdr rounds)))
          (cond ((not outcome) (output position later))
                ((null? outcome) stream-null)
                ((pair? outcome) (link (delay (car outcome)) (output position later)))
                (else (%wrong-type 'stream-unfolds "(element), #f or () as a result" outcome)))))
      (%check-procedure 'stream-unfolds produce)
      (let* ((round (round-from seed)) (rounds (rounds-from round)))
        (apply values (map (lambda (position) (output position rounds)) (iota (length (cdr round)) 1)))))))
