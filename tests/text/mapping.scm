(string-map char-upcase "abc") ;=> "ABC"
(string-map (lambda (a b) (if (char<? a b) a b)) "adc" "bb") ;=> "ab"
(string-for-each (lambda (a b) (displayln (list a b))) "a" "xy") ;=> (a x)
(string-map char->integer "a") ;!! must give a character
