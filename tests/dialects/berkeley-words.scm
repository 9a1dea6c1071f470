#lang racket
(require (planet dyoo/simply-scheme))
(list (first 'word) (bf 'word) (last 'word) (bl 'word) (item 3 'word) (count 'word)) ;=> '(w ord d wor r 4)
(list (first '(a b)) (bf '(a b)) (last '(a b)) (bl '(a b)) (count '())) ;=> '(a (b) b (a) 0)
;; A new word is a string only if no symbol or number is spelt so.
(list (bf 'a) (bf 1024) (bf 125) (word 1 2) (word 1 'st) (first -5) (word 'a "B") (word 0 "." 5)) ;=> '("" "024" 25 12 "1st" - "aB" 0.5)
(list (+ 1 (bf 1024)) (< (bf 105) 6) (number? "07") (equal? "a" 'a) (equal? 2 2.0)) ;=> '(25 #t #t #t #t)
(se 'a '() '(b c) 4) ;=> '(a b c 4)
(list (every (lambda (w) (se w w)) 'ab) (keep even? 1234) (keep number? '(a 1))) ;=> '((a a b b) 24 (1))
(list (accumulate - '(10 4 1)) (accumulate + 123) (accumulate * '()) (accumulate cons '() '(1))) ;=> '(7 6 1 (1))
(list (member? 'a 'cat) (member? 'at '(cat)) (appearances 's 'sass) (before? 'ant 'bee)) ;=> '(#t #f 3 #t)
(list ((repeated bf 2) 'abc) (reduce max '(1 3 2)) (empty? "") (sentence? '((a)))) ;=> '(c 3 #t #f)
(list (align 3.14159 6 2) (align 'ab 4) (align 'toolong 4)) ;=> '("  3.14" "ab  " "too+")
(read-line (open-input-string " go 2 Rome ")) ;=> '(go 2 "Rome")
(show-line '(no brackets)) ;=> no brackets
(first '()) ;!! first expects a word or a sentence that is not empty
(bf "") ;!! butfirst expects
(se '((nested))) ;!! a word or a sentence
(item 3 'ab) ;!! no such item
(accumulate max '()) ;!! nothing to combine

(define tree (make-tree 1 (list (make-node 2 '()))))
(list (datum tree) (map datum (children tree)) (contents (attach-tag 'kind 5))) ;=> '(1 (2) 5)
(ss (stream-map + ones (stream-filter odd? primes)) 3) ;=> '(4 6 8 ...)
(ss (stream-append (make-stream 'a) integers) 3) ;=> '(a 1 2 ...)
(ss (stream-flatmap (lambda (n) (stream-map (lambda (k) (* k n)) ones)) (make-stream 1 2)) 4) ;=> '(1 2 1 2 ...)
