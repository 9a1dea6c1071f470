'(a . (b . (c))) ;=> (a b c)
'[a (b . c) #(1 [2])] ;=> (a (b . c) #(1 (2)))
'(#t #true #f #false #u8(0 255)) ;=> (#t #t #f #f #u8(0 255))
'(+ - ... -> +a .5 -1/2 #x1F #e1.5 1+) ;=> (+ - ... -> +a 0.5 -1/2 31 3/2 1+)
(map char->integer '(#\a #\( #\space #\x41 #\x #\λ #\Newline)) ;=> (97 40 32 65 120 955 10)
(string->list "a\x41;\t\\\"") ;=> (#\a #\A #\tab #\\ #\")
"one \
     line" ;=> "one line"
(symbol->string '|a \x42;\|c|) ;=> "a B|c"
(car ''a) ;=> quote
(map car '(`a ,b ,@c)) ;=> (quasiquote unquote unquote-splicing)
(null? ()) ;=> #t
