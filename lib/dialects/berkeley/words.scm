;; Words and sentences. A word is a symbol, a number or a string; a sentence is a list of words.
;;
;; A new word is a number or a symbol if that would print as the same text, and otherwise a string.

;;; Whether the value is a symbol, a number or a string.
(define (word? value) (or (symbol? value) (number? value) (string? value)))

;;; Whether the value is a list of words.
(define (sentence? value) (and (list? value) (every word? value)))

;;; Whether the value is the empty sentence or the empty word, "".
(define (empty? value) (or (null? value) (and (string? value) (string=? value ""))))

;;; The text of a word.
(define (word->string word) (%text 'word->string word))

(define (%text who word)
  (cond ((symbol? word) (symbol->string word))
        ((string? word) word)
        ((number? word) (number->string word))
        (else (%wrong-type who "a word" word))))

;;; The word with this text: a number or a symbol if one is spelt so, and otherwise the string.
(define (string->word text)
  (let ((characters (string->list text)))
    (cond ((and (every (lambda (each) (or (%digit? each) (memv each '(#\- #\.)))) characters)
                (let ((number (string->number text)))
                  (and number (not (eqv? number -0.0)) (string=? (number->string number) text) number))))
          ((or (member text '("+" "-" "..."))
               (and (pair? characters)
                    (%initial? (car characters))
                    (every (lambda (each) (or (%initial? each) (%digit? each) (memv each '(#\+ #\- #\.))))
                           characters)))
           (string->symbol text))
          (else text))))

(define (%digit? character) (char<=? #\0 character #\9))

(define (%initial? character)
  (or (char-lower-case? character) (memv character '(#\! #\$ #\% #\& #\* #\/ #\: #\< #\= #\> #\? #\~ #\_ #\^))))

;;; The word of one letter.
(define (char->word character) (string->word (string character)))

;;; The words, joined into one.
(define (word . words) (%joined 'word words))

(define (%joined who words) (string->word (apply string-append (map (lambda (each) (%text who each)) words))))

;;; A sentence of the words, and of the words in the sentences.
(define (sentence . parts) (%sentence 'sentence parts))

;;; The same as sentence.
(define se sentence)

(define (%sentence who parts)
  (if (null? parts)
      '()
      (let ((part (car parts)) (rest (%sentence who (cdr parts))))
        (cond ((word? part) (cons part rest))
              ((not (sentence? part)) (%wrong-type who "a word or a sentence" part))
              ((null? rest) part)
              (else (append part rest))))))

;; The letters of a word, or the items of a list.
(define (%items who whole)
  (cond ((list? whole) whole)
        ((word? whole) (map char->word (string->list (%text who whole))))
        (else (%wrong-type who "a word or a sentence" whole))))

;; The part of a word between two positions, each of which is computed from the word's length.
(define (%part who word start end)
  (if (or (not (word? word)) (empty? word)) (%wrong-type who "a word or a sentence that is not empty" word))
  (let* ((text (%text who word)) (size (string-length text)))
    (string->word (substring text (start size) (end size)))))

;;; The first letter of a word, or the first word of a sentence.
(define (berkeley:first whole) (if (pair? whole) (car whole) (%part 'first whole (lambda (size) 0) (lambda (size) 1))))

;;; The last letter of a word, or the last word of a sentence.
(define (berkeley:last whole) (if (pair? whole) (last whole) (%part 'last whole -1+ identity)))

;;; A word or a sentence without its first part.
(define (butfirst whole) (if (pair? whole) (cdr whole) (%part 'butfirst whole (lambda (size) 1) identity)))

;;; The same as butfirst.
(define bf butfirst)

;;; A word or a sentence without its last part.
(define (butlast whole) (if (pair? whole) (except-last-pair whole) (%part 'butlast whole (lambda (size) 0) -1+)))

;;; The same as butlast.
(define bl butlast)

;;; The number of letters in a word, or of words in a sentence.
(define (berkeley:count whole)
  (if (word? whole) (string-length (%text 'count whole)) (length (%items 'count whole))))

;;; The part of a word or a sentence at a position, counted from 1.
(define (item position whole)
  (let ((position (%as-number position)) (items (%items 'item whole)))
    (cond ((not (and (integer? position) (positive? position))) (%wrong-type 'item "a position from 1 up" position))
          ((> position (length items)) (%error 'item "there is no such item:" position whole))
          (else (list-ref items (- (exact position) 1))))))

;;; Like the default equal?, but words with the same text are equal, and so are 2 and 2.0.
(define (berkeley:equal? one other)
  (cond ((eq? one other) #t)
        ((and (pair? one) (pair? other))
         (and (berkeley:equal? (car one) (car other)) (berkeley:equal? (cdr one) (cdr other))))
        ((and (number? one) (number? other)) (= one other))
        ((and (string? one) (word? other)) (%spells? one other))
        ((and (string? other) (word? one)) (%spells? other one))
        ((and (vector? one) (vector? other)) (berkeley:equal? (vector->list one) (vector->list other)))
        (else (equal? one other))))

(define (%spells? text word)
  (if (number? word)
      (let ((read (string->word text))) (and (number? read) (= read word)))
      (string=? text (%text 'equal? word))))

;;; Whether a letter is in a word, or a word in a sentence.
(define (member? part whole)
  (let ((items (%items 'member? whole)))
    (cond ((null? items) #f)
          ((not (word? part)) (%wrong-type 'member? "a word to look for" part))
          ((and (word? whole) (not (= (berkeley:count part) 1)))
           (%wrong-type 'member? "a single letter to look for in a word" part))
          (else (any (lambda (each) (berkeley:equal? part each)) items)))))

;;; How many times a letter is in a word, or a word in a sentence.
(define (appearances part whole) (count (lambda (each) (berkeley:equal? part each)) (%items 'appearances whole)))

;;; Whether one word comes before another in the alphabet.
(define (before? one other) (string<? (%text 'before? one) (%text 'before? other)))

;;; A sentence of what the procedure gives for each letter of a word, or each word of a sentence.
(define (berkeley:every procedure whole)
  (%check-procedure 'every procedure)
  (%sentence 'every (map procedure (%items 'every whole))))

;;; The letters of a word, or the words of a sentence, for which the predicate is true.
(define (keep predicate whole)
  (%check-procedure 'keep predicate)
  (let ((kept (filter predicate (%items 'keep whole))))
    (if (word? whole) (%joined 'keep kept) kept)))

;;; Combines the letters of a word, or the items of a list, from the right. With an initial value
;;; before the list, it is the book's accumulate.
(define berkeley:accumulate
  (case-lambda
    ((combiner whole) (%combined 'accumulate combiner whole))
    ((combiner initial . lists) (apply racket:foldr combiner initial lists))))

;;; Combines the items of a list from the right. With an initial value, it is the default reduce.
(define berkeley:reduce
  (case-lambda
    ((combiner items) (%combined 'reduce combiner items))
    ((combiner initial items) (reduce combiner initial items))))

(define (%combined who combiner whole)
  (%check-procedure who combiner)
  (let ((items (reverse (%items who whole))))
    (cond ((pair? items) (fold combiner (car items) (cdr items)))
          ((memq combiner (list berkeley:+ berkeley:* + * word sentence append)) (combiner))
          (else (%error who "there is nothing to combine, and this combiner has no identity:" combiner)))))

;;; The procedure that applies a procedure of one argument a number of times.
(define (repeated procedure times)
  (%check-procedure 'repeated procedure)
  (let ((times (%as-number times)))
    (if (not (and (integer? times) (>= times 0))) (%wrong-type 'repeated "a number of times" times))
    (lambda (value) (do ((left times (- left 1)) (value value (procedure value))) ((= left 0) value)))))
