(eq? 'abc 'ABC) ;=> #f
#!fold-case
(LIST 'ABC '|ABC| #\A "ABC") ;=> (abc ABC #\A "ABC")
#!no-fold-case
'ABC ;=> ABC
