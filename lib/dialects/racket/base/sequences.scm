;; Sequences. Each is walked as a stream, of which a list is the quickest kind. An element that is
;; several values, such as a key and its value, is held as the one result of values.

;; A sequence whose walk starts afresh each time.
(define-syntax %sequence (syntax-rules () ((_ start) (%record 'sequence (lambda () start)))))

;;; Whether for can walk the value.
(define (sequence? value)
  (or (stream? value) (exact-nonnegative-integer? value) (vector? value) (string? value) (bytevector? value)
      (hash? value) (%record-is? value 'set) (%record-is? value 'sequence) (%record-is? value 'mpair)
      (input-port? value)))

(define (%walk who sequence)
  (cond ((stream? sequence) (if (stream-pair? sequence) (stream-lazy sequence) sequence))
        ((exact-nonnegative-integer? sequence) (in-range sequence))
        ((%record-is? sequence 'sequence) (%walk who ((%record-ref sequence 'sequence 0 who))))
        ((vector? sequence) (%walk who (in-vector sequence)))
        ((string? sequence) (%walk who (in-string sequence)))
        ((bytevector? sequence) (%walk who (%indexed bytevector-u8-ref sequence 0 (bytevector-length sequence) 1)))
        ((hash? sequence) (%walk who (in-hash sequence)))
        ((%record-is? sequence 'set) (set->list sequence))
        ((%record-is? sequence 'mpair) (%mutable->list who sequence))
        ((input-port? sequence) (%walk who (in-input-port-chars sequence)))
        (else (%wrong-type who "a sequence" sequence))))

;;; A stream of the elements of a sequence.
(define (sequence->stream sequence) (%walk 'sequence->stream sequence))

(define (%counting stop? start step)
  (let from ((number start))
    (if (stop? number) empty-stream (stream-cons #:eager number (from (+ number step))))))

;;; The numbers from a start, or zero, up to but not including an end.
(define in-range
  (case-lambda
    ((end) (in-range 0 end 1))
    ((start end) (in-range start end 1))
    ((start end step)
     (%check-range 'in-range start end step)
     (%counting (lambda (number) (if (< step 0) (<= number end) (>= number end))) start step))))

;;; Like in-range, but the end is included.
(define (in-inclusive-range start end [step 1])
  (%check-range 'in-inclusive-range start end step)
  (%counting (lambda (number) (if (< step 0) (< number end) (> number end))) start step))

;;; The integers from a start, or zero, without end.
(define (in-naturals [start 0])
  (%check-count 'in-naturals start)
  (%counting (lambda (number) #f) start 1))

;;; The elements of a list.
(define (in-list list) (%check-list 'in-list list) list)

;;; The elements of a mutable list.
(define (in-mlist list) (%sequence (%mutable->list 'in-mlist list)))

;;; The elements of a stream.
(define (in-stream stream) (%check-stream 'in-stream stream) stream)

(define (%indexed element container start end step)
  (%sequence (racket:stream-map (lambda (index) (element container index)) (in-range start end step))))

;;; The elements of a vector. A start, an end and a step may be given.
(define (in-vector vector [start 0] [end #f] [step 1])
  (%indexed vector-ref vector start (or end (vector-length vector)) step))

;;; The characters of a string. A start, an end and a step may be given.
(define (in-string string [start 0] [end #f] [step 1])
  (%indexed string-ref string start (or end (string-length string)) step))

;;; A sequence of one value.
(define (in-value value) (list value))

;;; The keys and values of a hash table, two at a time.
(define (in-hash table [ordered? #f]) (%sequence (hash-map table values)))

;;; The keys of a hash table.
(define (in-hash-keys table) (%sequence (hash-keys table)))

;;; The values of a hash table.
(define (in-hash-values table) (%sequence (hash-values table)))

;;; The pairs of a key and its value in a hash table.
(define (in-hash-pairs table) (%sequence (hash->list table)))

;;; The results of calling a procedure again and again, until one is the stop value or satisfies it.
(define (in-producer produce [stop (lambda results #f)] . arguments)
  (%check-procedure 'in-producer produce)
  (%sequence
   (let next ()
     (stream-lazy (let ((result (apply produce arguments)))
                    (if (if (procedure? stop) (%spread stop result) (eq? result stop))
                        empty-stream
                        (stream-cons #:eager result #:eager (next))))))))

(define (%spread procedure element) (call-with-values (lambda () element) procedure))

;;; What a procedure reads from a port, until its end.
(define (in-port [reader read] [port (current-input-port)]) (in-producer reader eof-object? port))

;;; The lines of a port.
(define (in-lines [port (current-input-port)] [mode 'any]) (in-port read-line port))

;;; The characters of a port.
(define (in-input-port-chars port) (in-port read-char port))

;;; The elements of several sequences, one after another.
(define (in-sequences . sequences)
  (%sequence (%stream-concatenate (map (lambda (sequence) (%walk 'in-sequences sequence)) sequences))))

;;; Like in-sequences, again and again.
(define (in-cycle . sequences)
  (%sequence (let again ()
               (let ((once (%walk 'in-cycle (apply in-sequences sequences))))
                 (if (stream-empty? once) once (racket:stream-append once (stream-lazy (again))))))))

;;; The elements of several sequences in step, as several values.
(define (in-parallel . sequences)
  (%sequence (let next ((streams (map (lambda (sequence) (%walk 'in-parallel sequence)) sequences)))
               (if (any stream-empty? streams)
                   empty-stream
                   (stream-cons (apply values (map racket:stream-first streams))
                                (next (map racket:stream-rest streams)))))))

;;; Each element of a sequence and its index, as two values.
(define (in-indexed sequence) (in-parallel sequence (in-naturals)))

(define (%stopping who sequence stop? keep-last?)
  (%sequence (let next ((stream (%walk who sequence)))
               (%lazy-case who stream empty-stream
                 ((first rest)
                  (cond ((not (%spread stop? (force first))) (%record 'stream first (stream-lazy (next rest))))
                        (keep-last? (%record 'stream first empty-stream))
                        (else empty-stream)))))))

;;; The elements of a sequence before the first that satisfies a predicate.
(define (stop-before sequence stop?) (%stopping 'stop-before sequence stop? #f))

;;; The elements of a sequence up to and including the first that satisfies a predicate.
(define (stop-after sequence stop?) (%stopping 'stop-after sequence stop? #t))

;;; Two thunks: one tells whether a sequence has more elements, and the other takes the next.
(define (sequence-generate sequence)
  (let ((stream (%walk 'sequence-generate sequence)))
    (values (lambda () (not (stream-empty? stream)))
            (lambda () (begin0 (racket:stream-first stream) (set! stream (racket:stream-rest stream)))))))
