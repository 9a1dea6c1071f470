;; From the arguments of plot to series: each a name and a list of points (x . y). A value that cannot
;; be drawn, such as NaN, is #f in the list, and leaves a gap.

(define (series-name series) (car series))

(define (series-points series) (cdr series))

(define (finite-real? value) (and (real? value) (finite? value)))

;; Each option, a test of its value, and what the test asks for.
(define option-table
  (list (list 'count (lambda (value) (and (exact-integer? value) (positive? value))) "a positive integer")
        (list 'scale (lambda (value) (memq value '(linear log log-log))) "linear, log or log-log")
        (list 'from finite-real? "a finite number")
        (list 'to finite-real? "a finite number")
        (list 'title string? "a string")))

;; For a stream that has a type of its own, its library and the names of its three operations there.
(define (stream-operations value)
  (cond ((%record-is? value 'srfi-41-stream) '((srfi 41) stream-null? stream-car stream-cdr))
        ((%record-is? value 'stream) '((racket stream) stream-empty? stream-first stream-rest))
        (else #f)))

;; A lazy list is a stream, but for cells whose tails were values from the start.
(define (any-stream? value)
  (or (stream-operations value)
      (and (not (circular-list? value))
           (let next ((cell value))
             (and (pair? cell) (or (stream-pair? cell) (%home-made-stream? cell) (next (cdr cell))))))))

(define (as-stream-cell value)
  (let ((cell (%needed value)))
    (if (and (pair? cell) (or (pair? (cdr cell)) (null? (cdr cell)))) (cons-stream (car cell) (cdr cell)) cell)))

;; Such a stream as one of ours. An element is forced when its cell is.
(define (ordinary-stream stream operations)
  (let ((library (environment (car operations))))
    (let-values (((empty? first rest) (apply values (map (lambda (name) (eval name library)) (cdr operations)))))
      (let next ((stream stream))
        (if (empty? stream) '() (cons-stream (first stream) (next (rest stream))))))))

(define (source-kind value)
  (cond ((any-stream? value) "stream")
        ((list? value) "list")
        ((vector? value) "vector")
        ((procedure? value) "procedure")
        (else #f)))

;; Gives a list of (name . source), and a procedure from an option and a default to its value.
(define (parse-arguments who arguments)
  (let next ((rest arguments) (sources '()) (options '()))
    (define (add name source rest)
      (cond ((source-kind source) (next rest (cons (cons (or name (name-for source)) source) sources) options))
            ((and (exact-integer? source) (pair? sources))
             (%error who "to say how many elements to take, write 'count before" source))
            (else (%wrong-type who "a stream, a list, a vector or a procedure" source))))
    (define (name-for source)
      (let ((text (if (procedure? source) (call-with-output-string (lambda (port) (write source port))) "")))
        (if (string-prefix? "#<procedure " text)
            (substring text 12 (- (string-length text) 1))
            (string-append (source-kind source) " " (number->string (+ (length sources) 1))))))
    (cond ((null? rest)
           (if (null? sources) (%error who "give it a stream, a list, a vector or a procedure to draw"))
           (if (> (length sources) 50) (%error who "it draws at most 50 series, not" (length sources)))
           (if (and (or (assq 'from options) (assq 'to options)) (not (any procedure? (map cdr sources))))
               (%error who "'from and 'to are for procedures; to limit a stream, use 'count"))
           (values (reverse sources) (lambda (name default) (cond ((assq name options) => cdr) (else default)))))
          ((%option-name (car rest))
           => (lambda (name)
                (let ((row (assq name option-table)))
                  (if (not row) (%error who "the options are count, scale, from, to and title, not" name))
                  (if (null? (cdr rest)) (%error who "a value must follow the option" name))
                  (if (not ((cadr row) (cadr rest)))
                      (%wrong-type who (string-append (caddr row) " after '" (symbol->string name)) (cadr rest)))
                  (next (cddr rest) sources (cons (cons name (cadr rest)) options)))))
          ((not (string? (car rest))) (add #f (car rest) (cdr rest)))
          ((and (pair? (cdr rest)) (not (string? (cadr rest))) (not (%option-name (cadr rest))))
           (add (car rest) (cadr rest) (cddr rest)))
          (else (%error who "a name goes before its series, but none follows" (car rest))))))

;; The first elements of a stream. The tail after the last of them is not forced.
(define (stream-elements who stream count)
  (let next ((stream stream) (count count) (elements '()))
    (%stream-case who (as-stream-cell stream) (reverse elements)
      ((element rest)
       (if (= count 1)
           (reverse (cons element elements))
           (next (force rest) (- count 1) (cons element elements)))))))

;; Whole steps from the start, or with an end, even steps as far as that.
(define (procedure-elements who procedure count from to)
  (define (argument index)
    (cond ((not to) (+ from index))
          ((= index 0) (inexact from))
          (else (inexact (+ (exact from) (* (- (exact to) (exact from)) (/ index (- count 1))))))))
  (map (lambda (index)
         (let* ((x (argument index)) (y (%needed (procedure x))))
           (if (number? y) (cons x y) (%error who "the procedure must give a number, but gave" y))))
       (iota count)))

(define (sample who name source option log-x? log-y?)
  (define (point x y)
    (and (finite-real? x) (finite-real? y) (or (not log-x?) (positive? x)) (or (not log-y?) (positive? y))
         (cons x y)))
  (define (element->point element index)
    (cond ((number? element) (point index element))
          ((and (pair? element) (number? (car element)) (number? (cdr element))) (point (car element) (cdr element)))
          ((and (list? element) (= (length element) 2) (every number? element)) (apply point element))
          (else (%wrong-type who "elements that are numbers or pairs of numbers" element))))
  (let* ((count (option 'count 100))
         (first (if log-x? 1 0))
         (elements
          (cond ((stream-operations source)
                 => (lambda (operations) (stream-elements who (ordinary-stream source operations) count)))
                ((any-stream? source) (stream-elements who source count))
                ((procedure? source) (procedure-elements who source count (option 'from first) (option 'to #f)))
                (else (let ((all (if (vector? source) (vector->list source) source)))
                        (list-head all (min (length all) (option 'count (length all)))))))))
    (cons name (map (lambda (element index) (element->point (%forced-to 2 element) index))
                    elements (iota (length elements) first)))))
