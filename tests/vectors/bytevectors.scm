(define bytes (bytevector 1 2 3))
(bytevector-copy! bytes 0 bytes 1)
(bytevector-append bytes (make-bytevector 1 9) (bytevector-copy bytes 2)) ;=> #u8(2 3 3 9 3)
(list (string->utf8 "aλ" 1) (utf8->string #u8(97 206 187))) ;=> (#u8(206 187) "aλ")
(utf8->string #u8(97 206)) ;!! index 1 are not UTF-8
(bytevector-u8-set! bytes 0 256) ;!! a byte
