;; racket/string. A separator may be a string or a regexp.

(define (%check-string who value) (if (not (string? value)) (%wrong-type who "a string" value)))

;;; Whether a string begins with a prefix.
(define (racket:string-prefix? string prefix) (string-prefix? prefix string))

;;; Whether a string ends with a suffix.
(define (racket:string-suffix? string suffix) (string-suffix? suffix string))

;;; Whether a string has another in it.
(define (string-contains? string part)
  (%check-string 'string-contains? string)
  (%check-string 'string-contains? part)
  (substring? part string))

;;; Whether the value is a string with at least one character.
(define (non-empty-string? value) (and (string? value) (> (string-length value) 0)))

;;; Like string-append, but the last argument is a list of the remaining strings.
(define (string-append* first . others) (apply string-append (apply cons* first others)))

;;; One string of those in a list, with a space or another separator between them.
(define (string-join strings [separator " "] #:before-first [opening ""] #:before-last [final separator]
                     #:after-last [closing ""])
  (if (not (and (list? strings) (every string? strings))) (%wrong-type 'string-join "a list of strings" strings))
  (apply string-append opening (add-between strings separator #:before-last final #:after-last (list closing))))

;; The (start . end) of each separator, where #f stands for white space. With repeat?, those that touch
;; are one.
(define (%separators who string separator repeat?)
  (%check-string who string)
  (let ((places (map car (%matches who (cond ((not separator) #px"\\s+")
                                             ((string? separator) (regexp-quote separator))
                                             (else separator))
                                   string 0 #f #t))))
    (if repeat?
        (fold-right (lambda (place later)
                      (if (and (pair? later) (= (cdr place) (caar later)))
                          (cons (cons (car place) (cdar later)) (cdr later))
                          (cons place later)))
                    '()
                    places)
        places)))

;;; A string without the white space, or one separator, at its ends. #:left? and #:right? choose the
;;; ends, and #:repeat? removes a whole run of separators.
(define (racket:string-trim string [separator #f] #:left? [left? #t] #:right? [right? #t] #:repeat? [repeat? #f])
  (let* ((places (%separators 'string-trim string separator repeat?))
         (size (string-length string))
         (start (if (and left? (pair? places) (= (caar places) 0)) (cdar places) 0))
         (end (if (and right? (pair? places) (= (cdr (last places)) size)) (car (last places)) size)))
    (substring string start (max start end))))

;;; A list of the parts of a string between white space, or between separators.
(define (string-split string [separator #f] #:trim? [trim? #t] #:repeat? [repeat? #f])
  (%check-string 'string-split string)
  (let* ((string (if trim? (racket:string-trim string separator #:repeat? repeat?) string))
         (parts (%between string (%separators 'string-split string separator repeat?) 0 (string-length string))))
    (if (string-null? string) '() parts)))

;;; A string in which each occurrence of one string, or only the first, is replaced by another.
(define (string-replace string old new #:all? [all? #t])
  (let ((places (%separators 'string-replace string old #f)))
    (string-join (%between string (if (or all? (null? places)) places (list (car places))) 0 (string-length string))
                 new)))

;;; A string with no white space at its ends, and single spaces inside.
(define (string-normalize-spaces string [separator #f] [space " "] #:trim? [trim? #t] #:repeat? [repeat? #f])
  (string-join (string-split string separator #:trim? trim? #:repeat? repeat?) space))
