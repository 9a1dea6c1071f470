(list (string-upcase "straße") (string-downcase "ΟΔΟΣ") (string-foldcase "Straẞe")) ;=> ("STRASSE" "οδος" "strasse")
(list (string-ci=? "Straße" "STRASSE") (string-ci<? "a" "B") (string<? "a" "B")) ;=> (#t #t #f)
(string<? "" "a" "ab" "b") ;=> #t
