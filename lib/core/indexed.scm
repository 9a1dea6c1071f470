;; The procedures on vectors and strings that take a procedure.
;;
;; Results are gathered in a list, so a continuation that returns twice does not change what was
;; returned the first time.

;; The length of the shortest of some vectors or strings.
(define (%indexed-length who procedure sequences is-kind? expected length-of)
  (%check-procedure who procedure)
  (let shortest ((rest sequences))
    (if (not (is-kind? (car rest))) (%wrong-type who expected (car rest)))
    (if (null? (cdr rest))
        (length-of (car rest))
        (min (length-of (car rest)) (shortest (cdr rest))))))

(define (%indexed-vectors who procedure vectors)
  (%indexed-length who procedure vectors vector? "a vector" vector-length))

(define (%indexed-strings who procedure strings)
  (%indexed-length who procedure strings string? "a string" string-length))

(define (%indexed-row sequences element index)
  (if (null? sequences)
      '()
      (cons (element (car sequences) index) (%indexed-row (cdr sequences) element index))))

;; The list of what the expression gives for each index below the count, from the first on.
(define-syntax %indexed-list
  (syntax-rules ()
    ((_ (index count) expression)
     (let ((end count))
       (let next ((index 0) (results '()))
         (if (< index end)
             (next (+ index 1) (cons expression results))
             (reverse results)))))))

(define-syntax %indexed-do
  (syntax-rules ()
    ((_ (index count) expression)
     (let ((end count))
       (let next ((index 0))
         (if (< index end) (begin expression (next (+ index 1)))))))))

;;; A new vector of what a procedure gives for the elements at each index, as far as the shortest.
(define (vector-map procedure vector . others)
  (let* ((all (cons vector others)) (count (%indexed-vectors 'vector-map procedure all)))
    (list->vector
     (if (null? others)
         (%indexed-list (index count) (procedure (vector-ref vector index)))
         (%indexed-list (index count) (apply procedure (%indexed-row all vector-ref index)))))))

;;; Calls a procedure on the elements at each index in turn, as far as the shortest vector.
(define (vector-for-each procedure vector . others)
  (let* ((all (cons vector others)) (count (%indexed-vectors 'vector-for-each procedure all)))
    (if (null? others)
        (%indexed-do (index count) (procedure (vector-ref vector index)))
        (%indexed-do (index count) (apply procedure (%indexed-row all vector-ref index))))))

;;; The number of elements of a vector that satisfy a predicate.
(define (vector-count counts? vector)
  (let ((end (%indexed-vectors 'vector-count counts? (list vector))))
    (let next ((index 0) (count 0))
      (cond ((= index end) count)
            ((counts? (vector-ref vector index)) (next (+ index 1) (+ count 1)))
            (else (next (+ index 1) count))))))

;;; A new vector of what a procedure gives for each index.
(define (make-initialized-vector length procedure)
  (if (not (exact-nonnegative-integer? length))
      (%wrong-type 'make-initialized-vector "an exact integer that is not negative" length))
  (%check-procedure 'make-initialized-vector procedure)
  (let ((vector (make-vector length)))
    (%indexed-do (index length) (vector-set! vector index (procedure index)))
    vector))

;;; The element of a sorted vector for which (compare key element) is zero, or #f. That must be
;;; negative if the key comes before the element, and positive if after.
(define (vector-binary-search vector key compare)
  (let search ((low 0) (high (%indexed-vectors 'vector-binary-search compare (list vector))))
    (and (< low high)
         (let* ((middle (quotient (+ low high) 2))
                (element (vector-ref vector middle))
                (order (compare key element)))
           (cond ((not (real? order))
                  (%error 'vector-binary-search "the comparison must give a real number, but gave" order))
                 ((negative? order) (search low middle))
                 ((positive? order) (search (+ middle 1) high))
                 (else element))))))

(define (%indexed-character result)
  (if (char? result) result (%error 'string-map "the procedure must give a character, but gave" result)))

;;; A new string of what a procedure gives for the characters at each index, as far as the shortest.
(define (string-map procedure string . others)
  (let* ((all (cons string others)) (count (%indexed-strings 'string-map procedure all)))
    (list->string
     (%indexed-list (index count)
                    (%indexed-character (if (null? others)
                                            (procedure (string-ref string index))
                                            (apply procedure (%indexed-row all string-ref index))))))))

;;; Calls a procedure on the characters at each index in turn, as far as the shortest string.
(define (string-for-each procedure string . others)
  (let* ((all (cons string others)) (count (%indexed-strings 'string-for-each procedure all)))
    (if (null? others)
        (%indexed-do (index count) (procedure (string-ref string index)))
        (%indexed-do (index count) (apply procedure (%indexed-row all string-ref index))))))

;; Looks through the part of a string that the optional bounds choose, forwards or backwards.
(define (%indexed-find who string wanted bounds forwards?)
  (if (not (or (char? wanted) (procedure? wanted))) (%wrong-type who "a character or a predicate" wanted))
  (let* ((range (%string-range who string bounds)) (start (car range)) (end (cdr range)))
    (let try ((index (if forwards? start (- end 1))))
      (cond ((or (< index start) (>= index end)) #f)
            ((if (char? wanted) (char=? wanted (string-ref string index)) (wanted (string-ref string index)))
             index)
            (else (try (if forwards? (+ index 1) (- index 1))))))))

;;; The first index of a character, or of one that satisfies a predicate, or #f. A start and an end
;;; may be given.
(define (string-index string wanted . bounds) (%indexed-find 'string-index string wanted bounds #t))

;;; Like string-index, but the last index.
(define (string-rindex string wanted . bounds) (%indexed-find 'string-rindex string wanted bounds #f))
