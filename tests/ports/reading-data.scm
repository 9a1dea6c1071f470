(define port (open-input-string "(a . #0=(b . #0#)) word!#!no ) #!fold-case AB CD ;end"))
(list (read port) (read port) (read-char port)) ;=> ((a . #0=(b . #0#)) word!#!no #\space)
(guard (e ((read-error? e) 'refused)) (read port)) ;=> refused
(list (read port) (read port) (read port)) ;=> (ab cd #<eof>)
(read (open-input-string "(1 2")) ;!! unclosed
