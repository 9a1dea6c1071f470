(list (string-search-forward "an" "banana" 2) (string-search-forward "x" "banana" 0)) ;=> (3 #f)
(list (string-search-backward "an" "banana" 6) (string-search-all "ana" "banana")) ;=> (5 (1 3))
(list (string-index "a b" #\b) (string-index "a b" char-whitespace?) (string-index "aba" #\a 1 2)) ;=> (2 1 #f)
(list (string-rindex "aba" #\a) (string-prefix? "ab" "a") (string-suffix? "b" "ab")) ;=> (2 #f #t)
(list (string-trim " a b\n") (string-trim-left " a ") (string-trim-right "  ")) ;=> ("a b" "a " "")
(string-index "a" #\a 2) ;!! string-index: the length is 1
