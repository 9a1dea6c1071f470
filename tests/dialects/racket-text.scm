#lang racket
(format "~a ~s ~v ~x~~" "a" "b" '(c) 255) ;=> "a \"b\" '(c) ff~"
(format "~a ~a" 1) ;!! format string requires 2 arguments, given 1
(list (string-prefix? "abc" "a") (string-suffix? "abc" "c") (string-contains? "abc" "d"))
;=> '(#t #t #f)
(list (string-split " a  b ") (string-split "a,b,,c," ",") (string-trim "xxaxx" "x" #:repeat? #t))
;=> '(("a" "b") ("a" "b" "" "c") "a")
(list (string-join '("a" "b" "c") ", " #:before-last " or ") (string-replace "a.b." "." "!"))
;=> '("a, b or c" "a!b!")
(list (~a 'a 1 #:min-width 4 #:align 'right) (~s "a" 'b) (~a "abcdef" #:max-width 3))
;=> '("  a1" "\"a\" b" "abc")
(list (regexp-match #px"(\\d+)-(x)?" "λ12-") (regexp-match-positions #rx"b" "λb") (regexp-match? #rx"a{2}" "aa"))
;=> '(("12-" "12" #f) ((1 . 2)) #f)
(list (regexp-split #rx", *" "a, b,c") (regexp-replace* #rx"(a)(b)" "abab" "\\2\\1") (regexp-match #rx"[]\\]+" "a]\\"))
;=> '(("a" "b" "c") "baba" ("]\\"))
(regexp "(") ;!! regexp: found open group
(for/list ([line (in-lines (open-input-string "a\nb"))]) line) ;=> '("a" "b")
(error 'area "not a shape" 'blob) ;!! requires 0 arguments, given 1; arguments were: 'blob
(pretty-write '(define (describe a-rather-long-name) (if (null? a-rather-long-name) 'nothing-at-all-to-be-seen-here (car a-rather-long-name))))
;=> (define (describe a-rather-long-name)
;=>   (if (null? a-rather-long-name)
;=>     'nothing-at-all-to-be-seen-here
;=>     (car a-rather-long-name)))
(struct branch (left right) #:transparent)
(pretty-print (branch (branch 'the-leaf-that-is-furthest-left 'its-neighbour) (list (branch 'the-last-leaf '()))))
;=> (branch
;=>  (branch 'the-leaf-that-is-furthest-left 'its-neighbour)
;=>  (list (branch 'the-last-leaf '())))
