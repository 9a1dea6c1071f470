;; srfi/13: the commonest of its procedures.

;; A criterion is a character or a predicate.
(define (%char-test criterion) (if (char? criterion) (lambda (each) (char=? each criterion)) criterion))

;;; Whether the second string starts with the first.
(define compatibility:string-prefix? string-prefix?)

;;; Whether the second string ends with the first.
(define compatibility:string-suffix? string-suffix?)

;;; The strings of a list in one, with a separator or a space between them.
(define (compatibility:string-join strings [separator " "] [grammar 'infix])
  (let ((joined (string-join strings separator)))
    (case (and (pair? strings) grammar)
      ((prefix) (string-append separator joined))
      ((suffix) (string-append joined separator))
      (else joined))))

;;; A string without the white space, or what a character or a predicate fits, at its start.
(define (compatibility:string-trim text [criterion char-whitespace?])
  (list->string (drop-while (%char-test criterion) (string->list text))))

;;; Like string-trim, at the end.
(define (compatibility:string-trim-right text [criterion char-whitespace?])
  (string-reverse (compatibility:string-trim (string-reverse text) criterion)))

;;; Like string-trim, at both ends.
(define (string-trim-both text [criterion char-whitespace?])
  (compatibility:string-trim (compatibility:string-trim-right text criterion) criterion))

;;; The same as string-pad-left.
(define string-pad string-pad-left)

;;; The same as string-rindex.
(define string-index-right string-rindex)

;;; The index of the first character that a character or a predicate does not fit, or #f.
(define (string-skip text criterion) (string-index text (complement (%char-test criterion))))

;;; The last so many characters of a string.
(define (string-take-right text count) (string-tail text (- (string-length text) count)))

;;; A string without its last so many characters.
(define (string-drop-right text count) (string-head text (- (string-length text) count)))

;;; A string of what a procedure gives for each index.
(define (string-tabulate procedure length) (list->string (list-tabulate length procedure)))

;;; The characters of a string that a character or a predicate fits.
(define (string-filter criterion text) (list->string (filter (%char-test criterion) (string->list text))))

;;; The characters of a string that a character or a predicate does not fit.
(define (string-delete criterion text) (list->string (remove (%char-test criterion) (string->list text))))

;;; Like fold, on the characters of a string.
(define (string-fold combine initial text) (fold combine initial (string->list text)))

;;; Like fold-right, on the characters of a string.
(define (string-fold-right combine initial text) (fold-right combine initial (string->list text)))

;;; A list of the runs of characters that are not white space, or that a predicate accepts.
(define (string-tokenize text [inside? (complement char-whitespace?)])
  (let next ((rest (string->list text)))
    (let-values (((token others) (span inside? (drop-while (complement inside?) rest))))
      (if (null? token) '() (cons (list->string token) (next others))))))

;;; The same as the default.
(define compatibility:string-index string-index)

;;; The same as the default.
(define compatibility:string-contains string-contains)

;;; The same as the default.
(define compatibility:string-count string-count)

;;; The same as the default.
(define compatibility:string-any string-any)

;;; The same as the default.
(define compatibility:string-every string-every)

;;; The same as the default.
(define compatibility:string-take string-take)

;;; The same as the default.
(define compatibility:string-drop string-drop)

;;; The same as the default.
(define compatibility:string-null? string-null?)

;;; The same as the default.
(define compatibility:string-pad-right string-pad-right)

;;; The same as the default.
(define compatibility:string-reverse string-reverse)

;;; The same as the default.
(define compatibility:string-concatenate string-concatenate)
