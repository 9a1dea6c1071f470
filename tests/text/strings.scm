(define word (string-copy "añ😀b"))
(list (string-length word) (string-ref word 2) (substring word 1 3) (string-reverse word)) ;=> (4 #\😀 "ñ😀" "b😀ña")
(string-copy! word 1 word 0 3)
word ;=> "aañ😀"
(string-copy! word 0 word 1)
word ;=> "añ😀😀"
(list (string-append) (string-append "a" "" "bc") (string #\a 12 'b "c")) ;=> ("" "abc" "a12bc")
(list (string-pad-left "abc" 2) (string-pad-left 7 3 #\0) (string-pad-right "abc" 4)) ;=> ("bc" "007" "abc ")
(list (string->list "abc" 1) (vector->string #(#\a #\b) 1) (string->vector "ab")) ;=> ((#\b #\c) "b" #(#\a #\b))
(string-ref word 4) ;!! out of range
(substring word 3 1) ;!! after the end
(list->string '(#\a 1)) ;!! only characters
(make-string 100000000000000 #\a) ;!! memory
