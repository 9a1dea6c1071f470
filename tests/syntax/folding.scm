;; Names are folded as string-foldcase folds, which is more than lower case.
#!fold-case
(list 'Straße 'ΟΔΟΣ 'οδος '|Straße| #\SPACE #\ſpace #\A) ;=> (strasse οδοσ οδοσ Straße #\space #\space #\A)
(string=? (symbol->string 'ẞİǅ) (string-foldcase "ẞİǅ")) ;=> #t
