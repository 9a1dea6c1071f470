;; Generators and accumulators. A generator is a procedure of no arguments that gives its next item,
;; or the end-of-file object. An accumulator takes items, and gives its result for that object.
(define-library (srfi 158)
  (export generator circular-generator make-iota-generator make-range-generator
          make-coroutine-generator list->generator vector->generator reverse-vector->generator
          string->generator bytevector->generator make-for-each-generator make-unfold-generator
          gcons* gappend gflatten ggroup gmerge gmap gcombine gfilter gremove gstate-filter
          gtake gdrop gtake-while gdrop-while gdelete gdelete-neighbor-dups gindex gselect
          generator->list generator->reverse-list generator->vector generator->vector!
          generator->string generator-fold generator-for-each generator-map->list generator-find
          generator-count generator-any generator-every generator-unfold
          make-accumulator count-accumulator list-accumulator reverse-list-accumulator
          vector-accumulator reverse-vector-accumulator vector-accumulator! string-accumulator
          bytevector-accumulator bytevector-accumulator! sum-accumulator product-accumulator)
  (import (tarry core))
  (begin
    (define (check-procedures who . procedures)
      (for-each (lambda (each) (%check-procedure who each)) procedures))

    (define (check-generators who generators)
      (for-each (lambda (each) (if (not (procedure? each)) (%wrong-type who "a generator" each)))
                generators))

    (define (check-operands who procedure . generators)
      (%check-procedure who procedure)
      (check-generators who generators))

    (define (check-index who index low high)
      (%stream-check-natural who "index" index)
      (if (not (<= low index high)) (%error who "the index is out of range:" index)))

    ;; Constructors

    ;;; A generator of the arguments.
    (define (generator . items) (%list-generator 'generator items))

    ;;; A generator that repeats its arguments for ever.
    (define (circular-generator item . others)
      (%list-generator 'circular-generator (apply circular-list item others)))

    ;; The first number is inexact if the step is.
    (define (first-number who start step)
      (%stream-check-number who start)
      (%stream-check-number who step)
      (if (exact? step) start (inexact start)))

    ;;; A generator of a count of numbers, from a start of 0 in steps of 1 unless told otherwise.
    (define make-iota-generator
      (case-lambda
        ((count) (make-iota-generator count 0 1))
        ((count start) (make-iota-generator count start 1))
        ((count start step)
         (let ((count (if (integer? count) (exact count) count))
               (start (first-number 'make-iota-generator start step))
               (next 0))
           (%stream-check-natural 'make-iota-generator "count" count)
           (lambda ()
             (let ((index next))
               (if (< index count)
                   (begin (set! next (+ index 1)) (+ start (* index step)))
                   (eof-object))))))))

    ;;; A generator of numbers from a start, while they are less than the end if there is one.
    (define make-range-generator
      (case-lambda
        ((start) (range start #f 1))
        ((start end) (make-range-generator start end 1))
        ((start end step)
         (%stream-check-real 'make-range-generator end)
         (range start end step))))

    (define (range start end step)
      (let ((next (first-number 'make-range-generator start step)))
        (lambda ()
          (let ((number next))
            (if (or (not end) (< number end))
                (begin (set! next (+ number step)) number)
                (eof-object))))))

    ;;; A generator of what a procedure passes to the yield procedure that it is given.
    (define (make-coroutine-generator producer)
      (define coroutine (%generator-coroutine (lambda () (producer (yielder (%current-coroutine))))))
      (check-procedures 'make-coroutine-generator producer)
      (%coroutine->generator coroutine))

    (define (yielder coroutine)
      (define (yield item)
        (if (%coroutine-encloses? coroutine (%current-coroutine))
            (%generator-yield coroutine item)
            (%error 'yield "called outside its generator")))
      yield)

    ;;; A generator of the elements of a list.
    (define (list->generator elements)
      (if (not (or (pair? elements) (null? elements))) (%wrong-type 'list->generator "a list" elements))
      (%list-generator 'list->generator elements))

    (define-syntax define-sequence-generator
      (syntax-rules ()
        ((_ (name sequence start end) (is? description size) body)
         (define name
           (case-lambda
             ((sequence) (name sequence 0))
             ((sequence start) (name sequence start (if (is? sequence) (size sequence) 0)))
             ((sequence start end)
              (if (not (is? sequence)) (%wrong-type 'name description sequence))
              (check-index 'name start 0 (size sequence))
              (check-index 'name end start (size sequence))
              body))))))

    ;;; A generator of the elements of a vector, or of those from a start to an end.
    (define-sequence-generator (vector->generator elements start end) (vector? "a vector" vector-length)
      (%indexed-generator vector-ref elements start end 1))

    ;;; Like vector->generator, from the last of those elements to the first.
    (define-sequence-generator (reverse-vector->generator elements start end)
      (vector? "a vector" vector-length)
      (%indexed-generator vector-ref elements (- end 1) (- start 1) -1))

    ;;; A generator of the characters of a string, or of those from a start to an end.
    (define-sequence-generator (string->generator text start end) (string? "a string" string-length)
      (%indexed-generator string-ref text start end 1))

    ;;; A generator of the bytes of a bytevector, or of those from a start to an end.
    (define-sequence-generator (bytevector->generator bytes start end)
      (bytevector? "a bytevector" bytevector-length)
      (%indexed-generator bytevector-u8-ref bytes start end 1))

    ;;; A generator of the members of a collection, given a procedure like for-each that visits them.
    (define (make-for-each-generator visit-each collection)
      (check-procedures 'make-for-each-generator visit-each)
      (make-coroutine-generator (lambda (yield) (visit-each yield collection))))

    ;;; A generator of (transform seed) for a seed and its successors, until one satisfies stop?.
    (define (make-unfold-generator stop? transform successor seed)
      (check-procedures 'make-unfold-generator stop? transform successor)
      (staying-exhausted
       (lambda ()
         (if (stop? seed)
             (eof-object)
             (let ((item (transform seed))) (set! seed (successor seed)) item)))))

    (define (staying-exhausted generate)
      (lambda ()
        (let ((item (generate)))
          (if (eof-object? item) (set! generate eof-object))
          item)))

    ;; Operations

    ;;; A generator of some items, and then of those of the generator that is the last argument.
    (define (gcons* first . others)
      (let ((left (cons first others)))
        (check-generators 'gcons* (last-pair left))
        (lambda ()
          (let ((item (car left)))
            (if (null? (cdr left)) (item) (begin (set! left (cdr left)) item))))))

    ;;; A generator of the items of each generator in turn.
    (define (gappend . generators)
      (check-generators 'gappend generators)
      (lambda ()
        (let retry ()
          (if (null? generators)
              (eof-object)
              (let ((item ((car generators))))
                (if (eof-object? item) (begin (set! generators (cdr generators)) (retry)) item))))))

    ;;; A generator of the elements of the lists that a generator gives.
    (define (gflatten generate)
      (check-generators 'gflatten (list generate))
      (let ((left '()))
        (lambda ()
          (let retry ()
            (cond ((pair? left) (let ((item (car left))) (set! left (cdr left)) item))
                  ((null? left) (%generator-let (items generate) (set! left items) (retry)))
                  (else (%wrong-type 'gflatten "a list" left)))))))

    ;;; A generator of lists of a count of items. The last may be shorter, unless padding is given.
    (define ggroup
      (case-lambda
        ((generate count)
         (check-counted 'ggroup generate count)
         (if (= count 0) (%error 'ggroup "the count must be at least one"))
         (lambda ()
           (let ((group (%generator->list (limited generate count))))
             (if (null? group) (eof-object) group))))
        ((generate count padding)
         (gmap (lambda (group) (append group (make-list (- count (length group)) padding)))
               (ggroup generate count)))))

    (define (check-counted who generate count)
      (check-generators who (list generate))
      (%stream-check-natural who "count" count))

    ;;; A generator that merges ordered generators. Of equal items the leftmost comes first.
    (define (gmerge less? generate . others)
      (apply check-operands 'gmerge less? generate others)
      (let merge ((generators (cons generate others)) (count (+ (length others) 1)))
        (if (= count 1)
            (car generators)
            (let ((half (quotient count 2)))
              (merge-two less? (merge generators half) (merge (list-tail generators half) (- count half)))))))

    (define absent (list 'absent))

    ;; A source is asked for an item only when that must be compared.
    (define (merge-two less? generate-left generate-right)
      (let ((left absent) (right absent))
        (lambda ()
          (if (eq? left absent) (set! left (generate-left)))
          (if (eq? right absent) (set! right (generate-right)))
          (cond ((and (not (eof-object? right)) (or (eof-object? left) (less? right left)))
                 (let ((item right)) (set! right absent) item))
                ((eof-object? left) left)
                (else (let ((item left)) (set! left absent) item))))))

    ;;; A generator of a procedure's results on the items of generators in step, until one ends.
    (define (gmap transform generate . others) (mapped 'gmap transform (cons generate others)))

    (define (mapped who transform generators)
      (apply check-operands who transform generators)
      (%generator-map transform generators))

    ;;; Like gmap, with a state: the procedure takes it last, and gives an item and the next state.
    (define (gcombine combine state generate . others)
      (check-procedures 'gcombine combine)
      (mapped 'gcombine
              (lambda items
                (let-values (((item next) (apply combine (append items (list state)))))
                  (set! state next)
                  item))
              (cons generate others)))

    ;;; A generator of the items that satisfy a predicate.
    (define (gfilter keep? generate)
      (check-operands 'gfilter keep? generate)
      (%generator-filter keep? generate))

    ;;; A generator of the items that do not satisfy a predicate.
    (define (gremove drop? generate)
      (check-operands 'gremove drop? generate)
      (%generator-filter (lambda (item) (not (drop? item))) generate))

    ;;; Like gfilter, with a state: the procedure takes it last, and gives its answer and the next state.
    (define (gstate-filter judge state generate)
      (check-operands 'gstate-filter judge generate)
      (%generator-filter
       (lambda (item) (let-values (((keep? next) (judge item state))) (set! state next) keep?))
       generate))

    ;;; A generator of the first count items. If there are fewer, any padding makes up the count.
    (define gtake
      (case-lambda
        ((generate count) (taken 'gtake generate count))
        ((generate count padding)
         (check-counted 'gtake generate count)
         (limited (gappend generate (lambda () padding)) count))))

    (define (taken who generate count)
      (check-counted who generate count)
      (limited generate count))

    (define (limited generate left)
      (lambda () (if (> left 0) (begin (set! left (- left 1)) (generate)) (eof-object))))

    ;;; A generator of the items after the first count.
    (define (gdrop generate count)
      (check-counted 'gdrop generate count)
      (%generator-filter (lambda (item) (or (= count 0) (begin (set! count (- count 1)) #f))) generate))

    ;;; A generator of the items that come before the first not to satisfy a predicate.
    (define (gtake-while keep? generate)
      (check-operands 'gtake-while keep? generate)
      (staying-exhausted
       (lambda () (%generator-let (item generate) (if (keep? item) item (eof-object))))))

    ;;; A generator of the items from the first that does not satisfy a predicate.
    (define (gdrop-while drop? generate)
      (check-operands 'gdrop-while drop? generate)
      (let ((started? #f))
        (%generator-filter
         (lambda (item) (if (not started?) (set! started? (not (drop? item)))) started?)
         generate)))

    ;;; A generator of the items that differ from a value, by equal? unless told otherwise.
    (define gdelete
      (case-lambda
        ((value generate) (gdelete value generate equal?))
        ((value generate same?)
         (check-operands 'gdelete same? generate)
         (%generator-filter (lambda (item) (not (same? value item))) generate))))

    ;;; A generator of the first item of each run of equal ones, by equal? unless told otherwise.
    (define gdelete-neighbor-dups
      (case-lambda
        ((generate) (gdelete-neighbor-dups generate equal?))
        ((generate same?)
         (check-operands 'gdelete-neighbor-dups same? generate)
         (let ((previous absent))
           (%generator-filter
            (lambda (item)
              (and (or (eq? previous absent) (not (same? previous item)))
                   (begin (set! previous item) #t)))
            generate)))))

    ;;; A generator of the items at the rising indexes that another generator gives.
    (define (gindex generate indexes)
      (check-generators 'gindex (list generate indexes))
      (let ((position 0))
        (staying-exhausted
         (lambda ()
           (%generator-let (index indexes)
             (%stream-check-natural 'gindex "index" index)
             (if (< index position) (%error 'gindex "the index is not above the one before:" index))
             (let skip ()
               (%generator-let (item generate)
                 (set! position (+ position 1))
                 (if (> position index) item (skip)))))))))

    ;;; A generator of the items for which another generator, in step, gives a true value.
    (define (gselect generate answers)
      (gmap car (%generator-filter cadr (mapped 'gselect list (list generate answers)))))

    ;; Consumers

    (define-syntax define-collector
      (syntax-rules ()
        ((_ name finish)
         (define name
           (case-lambda
             ((generate)
              (check-generators 'name (list generate))
              (finish (%generator-fold cons '() generate)))
             ((generate count) (name (taken 'name generate count))))))))

    (define (reverse->vector items) (list->vector (reverse items)))

    (define (reverse->string characters)
      (for-each (lambda (each) (check-character 'generator->string each)) characters)
      (list->string (reverse characters)))

    (define (check-character who value) (if (not (char? value)) (%wrong-type who "a character" value)))

    ;;; A list of the items, or of at most a count of them.
    (define-collector generator->list reverse)

    ;;; A list of the items, or of at most a count of them, from last to first.
    (define-collector generator->reverse-list values)

    ;;; A vector of the items, or of at most a count of them.
    (define-collector generator->vector reverse->vector)

    ;;; A string of the items, or of at most a count of them, which must be characters.
    (define-collector generator->string reverse->string)

    ;;; Stores items in a vector from an index until it is full or they end, and gives their number.
    (define (generator->vector! target start generate)
      (if (not (vector? target)) (%wrong-type 'generator->vector! "a vector" target))
      (check-index 'generator->vector! start 0 (vector-length target))
      (%generator-fold (lambda (item count) (vector-set! target (+ start count) item) (+ count 1))
                       0
                       (taken 'generator->vector! generate (- (vector-length target) start))))

    ;;; Folds generators in step until one ends, by calling (combine item ... result).
    (define (generator-fold combine seed generate . others)
      (apply check-operands 'generator-fold combine generate others)
      (if (null? others)
          (%generator-fold combine seed generate)
          (%generator-fold (lambda (items result) (apply combine (append items (list result))))
                           seed
                           (%generator-zip (cons generate others)))))

    ;;; Calls a procedure on the items of generators in step, until one ends.
    (define (generator-for-each visit generate . others)
      (fold-results 'generator-for-each (lambda (result ignored) #f) visit (cons generate others))
      (if #f #f))

    ;;; A list of a procedure's results on the items of generators in step, until one ends.
    (define (generator-map->list transform generate . others)
      (reverse (fold-results 'generator-map->list cons transform (cons generate others))))

    ;; A result may be the end-of-file object, so this does not go through a generator of them.
    (define (fold-results who combine transform generators)
      (apply check-operands who transform generators)
      (if (null? (cdr generators))
          (%generator-fold (lambda (item results) (combine (transform item) results)) '() (car generators))
          (%generator-fold (lambda (items results) (combine (apply transform items) results))
                           '()
                           (%generator-zip generators))))

    ;;; The first item that satisfies a predicate, or #f.
    (define (generator-find wanted? generate)
      (check-operands 'generator-find wanted? generate)
      (let ((item ((%generator-filter wanted? generate)))) (and (not (eof-object? item)) item)))

    ;;; The number of items that satisfy a predicate.
    (define (generator-count wanted? generate)
      (check-operands 'generator-count wanted? generate)
      (%generator-fold (lambda (item count) (if (wanted? item) (+ count 1) count)) 0 generate))

    ;;; The first true result of a predicate on the items, or #f.
    (define (generator-any test generate)
      (check-operands 'generator-any test generate)
      (let search ()
        (let ((item (generate))) (and (not (eof-object? item)) (or (test item) (search))))))

    ;;; #f as soon as a predicate gives it for an item; otherwise its last result, or #t.
    (define (generator-every test generate)
      (check-operands 'generator-every test generate)
      (let search ((result #t))
        (and result (let ((item (generate))) (if (eof-object? item) result (search (test item)))))))

    ;;; The collection that a procedure like SRFI 1's unfold makes of the items.
    (define (generator-unfold generate unfold . arguments)
      (check-operands 'generator-unfold unfold generate)
      (apply unfold eof-object? values (lambda (item) (generate)) (generate) arguments))

    ;; Accumulators

    ;;; An accumulator that folds with (combine item state), and whose result is (finish state).
    (define (make-accumulator combine state finish)
      (check-procedures 'make-accumulator combine finish)
      (lambda (item) (if (eof-object? item) (finish state) (set! state (combine item state)))))

    ;;; An accumulator of the number of items.
    (define (count-accumulator) (make-accumulator (lambda (item count) (+ count 1)) 0 values))

    ;;; An accumulator of a list of the items.
    (define (list-accumulator) (make-accumulator cons '() reverse))

    ;;; An accumulator of a list of the items, from last to first.
    (define (reverse-list-accumulator) (make-accumulator cons '() values))

    ;;; An accumulator of a vector of the items.
    (define (vector-accumulator) (make-accumulator cons '() reverse->vector))

    ;;; An accumulator of a vector of the items, from last to first.
    (define (reverse-vector-accumulator) (make-accumulator cons '() list->vector))

    ;;; An accumulator of a string of characters.
    (define (string-accumulator)
      (make-accumulator (lambda (item items) (check-character 'string-accumulator item) (cons item items))
                        '()
                        reverse->string))

    (define (check-byte who value)
      (if (not (and (exact-integer? value) (<= 0 value 255))) (%wrong-type who "a byte" value)))

    ;;; An accumulator of a bytevector of bytes.
    (define (bytevector-accumulator)
      (make-accumulator (lambda (item items) (check-byte 'bytevector-accumulator item) (cons item items))
                        '()
                        (lambda (items) (apply bytevector (reverse items)))))

    (define (storing who target start size store!)
      (check-index who start 0 size)
      (make-accumulator (lambda (item index)
                          (if (= index size) (%error who "there is no room left for" item))
                          (store! target index item)
                          (+ index 1))
                        start
                        (lambda (index) target)))

    ;;; An accumulator that stores the items in a vector from an index, and gives the vector.
    (define (vector-accumulator! target start)
      (if (not (vector? target)) (%wrong-type 'vector-accumulator! "a vector" target))
      (storing 'vector-accumulator! target start (vector-length target) vector-set!))

    ;;; An accumulator that stores bytes in a bytevector from an index, and gives the bytevector.
    (define (bytevector-accumulator! target start)
      (if (not (bytevector? target)) (%wrong-type 'bytevector-accumulator! "a bytevector" target))
      (storing 'bytevector-accumulator! target start (bytevector-length target)
               (lambda (target index item)
                 (check-byte 'bytevector-accumulator! item)
                 (bytevector-u8-set! target index item))))

    ;;; An accumulator of the sum of numbers.
    (define (sum-accumulator) (make-accumulator + 0 values))

    ;;; An accumulator of the product of numbers.
    (define (product-accumulator) (make-accumulator * 1 values))))
