(define port (open-input-string "λb\r\nsecond\rthird\n\nlast"))
(list (peek-char port) (read-char port) (read-line port) (read-line port)) ;=> (#\λ #\λ "b" "second")
(list (read-string 6 port) (read-line port) (read-string 9 port)) ;=> ("third\n" "" "last")
(list (read-string 0 port) (read-line port) (read-char port) (char-ready? port)) ;=> ("" #<eof> #<eof> #t)
(close-port port)
(input-port-open? port) ;=> #f
(read-char port) ;!! an open textual input port
