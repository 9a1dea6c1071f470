;; Building, joining and dividing strings. A set of characters is a predicate.

;;; What display would print for each value in a list, as one string.
(define (string* parts)
  (call-with-output-string (lambda (port) (for-each (lambda (part) (display part port)) parts))))

;;; What display would print for a value, as a string.
(define (x->string value) (string* (list value)))

;;; The same as x->string.
(define ->string x->string)

;;; The symbol that is spelt as display would print the values.
(define (symbol . parts) (string->symbol (string* parts)))

;;; The same as string->symbol.
(define intern string->symbol)

;;; A string of one character.
(define (char->string character) (make-string 1 character))

;;; The strings in a list, joined.
(define (string-concatenate strings) (apply string-append strings))

;;; Like string-append, but the last argument is a list of further strings.
(define (string-append* . strings) (apply string-append (apply cons* strings)))

;;; The strings in a list, joined with a space or another separator between them.
(define (string-join strings #!optional separator)
  (if (not (list-of-type? strings string?)) (%wrong-type 'string-join "a list of strings" strings))
  (let ((separator (if (default-object? separator) " " separator)))
    (if (null? strings)
        (string)
        (string-concatenate (cdr (append-map (lambda (each) (list separator each)) strings))))))

;;; The same as string-join.
(define string-intersperse string-join)

;;; A procedure that joins a list of strings. The options 'infix, 'prefix and 'suffix each take a string.
(define (string-joiner* . options)
  (define (option name) (%keyword-setting options name string))
  (%check-keyword-list 'string-joiner* options '(infix prefix suffix))
  (lambda (strings)
    (string-join (map (lambda (each) (string-append (option 'prefix) each (option 'suffix))) strings)
                 (option 'infix))))

;;; Like string-joiner*, but the procedure takes the strings as its arguments.
(define (string-joiner . options)
  (let ((join (apply string-joiner* options))) (lambda strings (join strings))))

;;; The parts of a string between delimiters: a character, a string, or those that satisfy a predicate.
;;; With no delimiter, it gives the words between white space.
(define (string-split text #!optional delimiter)
  (if (not (string? text)) (%wrong-type 'string-split "a string" text))
  (if (equal? delimiter "") (%error 'string-split "the delimiter is empty"))
  (if (default-object? delimiter)
      (burst-string text char-whitespace? #t)
      (let next ((start 0) (parts '()))
        (let ((end (if (string? delimiter)
                       (string-search-forward delimiter text start)
                       (string-index text delimiter start))))
          (if end
              (next (+ end (if (string? delimiter) (string-length delimiter) 1))
                    (cons (substring text start end) parts))
              (reverse (cons (string-tail text start) parts)))))))

;;; Like string-split, but if allow-runs? is true the empty parts are left out.
(define (burst-string text delimiter allow-runs?)
  (let ((parts (string-split text delimiter))) (if allow-runs? (remove string-null? parts) parts)))

;;; A procedure that divides a string into words. Its options are 'delimiter and 'allow-runs?.
(define (string-splitter . options)
  (%check-keyword-list 'string-splitter options '(delimiter allow-runs?))
  (let ((delimiter (%keyword-setting options 'delimiter (lambda () char-whitespace?)))
        (allow-runs? (%keyword-setting options 'allow-runs? (lambda () #t))))
    (lambda (text . bounds) (burst-string (apply string-copy text bounds) delimiter allow-runs?))))

;;; A procedure that collects the characters and strings that it is called on. Called on nothing or on
;;; 'result it gives them as a string; it also takes 'count and 'reset!.
(define (string-builder . size)
  (let ((port (open-output-string)))
    (lambda (#!optional part)
      (cond ((or (default-object? part) (eq? part 'result)) (get-output-string port))
            ((or (char? part) (string? part)) (display part port))
            ((eq? part 'count) (string-length (get-output-string port)))
            ((eq? part 'reset!) (set! port (open-output-string)))
            (else (%wrong-type 'string-builder "a character or a string" part))))))

;;; The index where a pattern first occurs in a string, or #f.
(define (string-contains text pattern) (string-search-forward pattern text 0))

;;; The same as string-index.
(define string-find-next-char string-index)

;;; The same as string-rindex.
(define string-find-previous-char string-rindex)

;;; The first index of a character that satisfies a predicate, or #f.
(define (string-find-first-index wanted? text) (string-index text wanted?))

;;; The last index of a character that satisfies a predicate, or #f.
(define (string-find-last-index wanted? text) (string-rindex text wanted?))

(define (%character-test wanted) (if (char? wanted) (lambda (each) (char=? each wanted)) wanted))

;;; How many characters of a string are this one, or satisfy this predicate.
(define (string-count text wanted) (count (%character-test wanted) (string->list text)))

;;; Like any, on the characters of a string.
(define (string-any wanted text) (any (%character-test wanted) (string->list text)))

;;; Like every, on the characters of a string.
(define (string-every wanted text) (every (%character-test wanted) (string->list text)))

;;; The same as string-head.
(define string-take string-head)

;;; The same as string-tail.
(define string-drop string-tail)

;;; The same as string->list.
(define substring->list string->list)

;;; The same as char->integer.
(define char-code char->integer)

;;; Whether a character's code is below 128.
(define (char-ascii? character) (< (char->integer character) 128))

;;; The set of some characters and of those in some strings. It is a predicate.
(define (char-set . parts)
  (let ((members (string* parts))) (lambda (character) (and (string-index members character) #t))))

;;; Whether a set has a character.
(define (char-set-contains? set character) (and (set character) #t))

;;; Like char-set-contains?, but the character comes first.
(define (char-in-set? character set) (char-set-contains? set character))

;;; The set of the characters that are not in a set.
(define (char-set-invert set) (complement set))

;;; The set of the characters that are in any of the sets.
(define (char-set-union . sets) (apply disjoin sets))

;;; The set of letters.
(define char-set:alphabetic char-alphabetic?)

;;; The set of digits.
(define char-set:numeric char-numeric?)

;;; The set of letters and digits.
(define char-set:alphanumeric char-alphanumeric?)

;;; The set of white space characters.
(define char-set:whitespace char-whitespace?)

;;; The set of upper-case letters.
(define char-set:upper-case char-upper-case?)

;;; The set of lower-case letters.
(define char-set:lower-case char-lower-case?)
