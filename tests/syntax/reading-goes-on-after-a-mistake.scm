(list 1 #\bogus (display "never")) ;!! no character named
(list 1 2] ;!! opened with (
) ;!! unexpected )
'(1 . 2 3) ;!! exactly one element
'(. 1) ;!! dot
#u8(1 256) ;!! 0 to 255
"\q" ;!! not an escape
#xZZ ;!! not a valid number
1/0 ;!! division by zero
(list ') ;!! nothing follows
#!lazy ;!! before the first form
'after ;=> after
