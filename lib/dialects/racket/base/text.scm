;; The procedures of racket/base for characters, strings and vectors that the defaults lack.

;;; A string of the character that a procedure gives for each index.
(define (build-string count procedure) (list->string (build-list count procedure)))

;;; A vector of what a procedure gives for each index.
(define (build-vector count procedure) (list->vector (build-list count procedure)))

;;; A string of so many copies of a character, which is #\nul unless it is given.
(define (racket:make-string count [character #\nul]) (make-string count character))

;;; A copy of a string.
(define (string->immutable-string string) (string-copy string))

;;; A copy of a vector.
(define (vector->immutable-vector vector) (vector-copy vector))

;;; The same as vector.
(define vector-immutable vector)

;;; The elements of a vector, as so many values.
(define (vector->values vector . bounds) (apply values (apply vector->list vector bounds)))

;;; A new symbol that is eq? to no other.
(define (string->uninterned-symbol name) (gensym name))

;;; The same as char-upcase.
(define char-titlecase char-upcase)

;;; A string in which each word starts with a capital, and has no other.
(define (string-titlecase string)
  (let ((in-word? #f))
    (string-map (lambda (character)
                  (begin0 (if in-word? (char-downcase character) (char-upcase character))
                          (set! in-word? (or (char-alphabetic? character) (and in-word? (char=? character #\'))))))
                string)))

;;; Whether a character is a space or a tab.
(define (char-blank? character) (and (char-whitespace? character) (not (char<=? #\newline character #\return))))

;;; Whether a character is a control character.
(define (char-iso-control? character) (or (char<? character #\space) (<= 127 (char->integer character) 159)))

;;; Whether a character leaves a mark.
(define (char-graphic? character) (not (or (char-whitespace? character) (char-iso-control? character))))

;;; Whether a character is one of the punctuation marks of ASCII or Latin-1, or a dash or a quotation mark.
(define (char-punctuation? character)
  (or (char<=? #\x2010 character #\x2027) (and (string-index "!\"#%&'()*,-./:;?@[\\]_{}¡§«¶·»¿" character) #t)))

;;; Whether a character is one of the signs of ASCII, such as + and $.
(define (char-symbolic? character) (and (string-index "$+<=>^`|~" character) #t))
