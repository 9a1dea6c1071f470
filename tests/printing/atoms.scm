(list "a\"b\\c\n" #\a #\space #\x0 #\x85 'plain '|two words| '|| '|12| '1+ '...)
;=> ("a\"b\\c\n" #\a #\space #\null #\x85 plain |two words| || |12| 1+ ...)
(displayln (list "a b" #\c '|d e|)) ;=> (a b c d e)
(list ''a '`(b ,c) '(1 . 2) #(1 #u8(2 3)) #()) ;=> ((quote a) (quasiquote (b (unquote c))) (1 . 2) #(1 #u8(2 3)) #())
(list (eof-object) (void)) ;=> (#<eof> #<unspecified>)
(write-line (values 1 "two")) ;=> 1 "two"
