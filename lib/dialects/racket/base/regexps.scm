;; Regular expressions on strings. src/builtins/string_search/regexps.rs does the searching.

(define (%regexp who pattern perl?)
  (%check-string who pattern)
  (%regexp-matches pattern perl? "" 0)
  (%record 'regexp (string-copy pattern) perl? #f))

;;; The regexp that #rx makes of a string.
(define (regexp pattern) (%regexp 'regexp pattern #f))

;;; The regexp that #px makes of a string, in which \d, \w, \s, \b and {n,m} have their usual meanings.
(define (pregexp pattern) (%regexp 'pregexp pattern #t))

;;; Whether the value is a regexp.
(define (regexp? value) (%record-is? value 'regexp))

;;; Whether the value is a regexp that #px or pregexp made.
(define (pregexp? value) (and (regexp? value) (%record-ref value 'regexp 1 'pregexp?)))

(define (%as-regexp pattern perl?) (if (string? pattern) (%record 'regexp pattern perl? #f) pattern))

;;; A pattern that matches just this string.
(define (regexp-quote string)
  (%check-string 'regexp-quote string)
  (list->string (append-map (lambda (character)
                              (if (string-index "\\^$.|?*+()[]{}" character) (list #\\ character) (list character)))
                            (string->list string))))

;; The first match or all of them, each as a list of (start . end) or #f for the whole and for each group.
(define (%matches who pattern string start end all?)
  (let ((pattern (%as-regexp pattern #f)))
    (define (shifted place) (and place (cons (+ (car place) start) (+ (cdr place) start))))
    (if (not (regexp? pattern)) (%wrong-type who "a regexp or a string" pattern))
    (%check-string who string)
    (map (lambda (places) (map shifted places))
         (%regexp-matches (%record-ref pattern 'regexp 0 who) (pregexp? pattern)
                          (substring string start (or end (string-length string)))
                          (if all? (+ (string-length string) 1) 1)))))

(define (%matched-texts string places)
  (map (lambda (place) (and place (substring string (car place) (cdr place)))) places))

;; The parts of a string around some places in it.
(define (%between string places start end)
  (map (lambda (from to) (substring string from to))
       (cons start (map cdr places)) (append (map car places) (list end))))

;;; A list of the (start . end) of the first match and of each of its groups, or #f.
(define (regexp-match-positions pattern string [start 0] [end #f])
  (any values (%matches 'regexp-match-positions pattern string start end #f)))

;;; A list of the text of the first match and of each of its groups, or #f.
(define (regexp-match pattern string [start 0] [end #f])
  (any (lambda (places) (%matched-texts string places)) (%matches 'regexp-match pattern string start end #f)))

;;; Whether a pattern matches anywhere in a string.
(define (regexp-match? pattern string [start 0] [end #f])
  (pair? (%matches 'regexp-match? pattern string start end #f)))

;;; Whether the first match is the whole of a string.
(define (regexp-match-exact? pattern string)
  (let ((texts (regexp-match pattern string))) (and texts (string=? (car texts) string))))

;;; A list of the text of every match. #:match-select chooses from the list of a match and its groups.
(define (regexp-match* pattern string [start 0] [end #f] #:match-select [select car])
  (map (lambda (places) (select (%matched-texts string places)))
       (%matches 'regexp-match* pattern string start end #t)))

;;; Like regexp-match*, with (start . end) in place of each text.
(define (regexp-match-positions* pattern string [start 0] [end #f] #:match-select [select car])
  (map select (%matches 'regexp-match-positions* pattern string start end #t)))

;;; A list of the parts of a string between the matches.
(define (regexp-split pattern string [start 0] [end #f])
  (%between string (map car (%matches 'regexp-split pattern string start end #t))
            start (or end (string-length string))))

(define (%filled-in insert texts)
  (define (group index) (or (and (< index (length texts)) (list-ref texts index)) ""))
  (let next ((rest (string->list insert)) (pieces '()))
    (cond ((null? rest) (apply string-append (reverse pieces)))
          ((char=? (car rest) #\&) (next (cdr rest) (cons (group 0) pieces)))
          ((not (and (char=? (car rest) #\\) (pair? (cdr rest))))
           (next (cdr rest) (cons (string (car rest)) pieces)))
          ((digit-value (cadr rest)) => (lambda (index) (next (cddr rest) (cons (group index) pieces))))
          (else (next (cddr rest) (if (char=? (cadr rest) #\$) pieces (cons (string (cadr rest)) pieces)))))))

(define (%replaced who pattern string insert all?)
  (define (replacement places)
    (let ((texts (%matched-texts string places)))
      (if (string? insert) (%filled-in insert texts) (apply insert texts))))
  (if (not (or (string? insert) (procedure? insert))) (%wrong-type who "a string or a procedure" insert))
  (let* ((found (%matches who pattern string 0 #f all?))
         (kept (%between string (map car found) 0 (string-length string))))
    (apply string-append (car kept) (append-map list (map replacement found) (cdr kept)))))

;;; A string with the first match replaced by what a procedure gives for it and its groups, or by a
;;; string in which & is the match and \1 its first group.
(define (regexp-replace pattern string insert) (%replaced 'regexp-replace pattern string insert #f))

;;; Like regexp-replace, for every match.
(define (regexp-replace* pattern string insert) (%replaced 'regexp-replace* pattern string insert #t))
