(define out (open-output-bytevector))
(write-u8 1 out)
(write-bytevector #u8(9 2 3 4 5) out 1)
(define in (open-input-bytevector (get-output-bytevector out)))
(define target (make-bytevector 4 0))
(list (peek-u8 in) (read-u8 in) (read-bytevector 2 in) (read-bytevector! target in 1) target) ;=> (1 1 #u8(2 3) 2 #u8(0 4 5 0))
(list (read-u8 in) (read-bytevector 1 in) (read-bytevector 0 in)) ;=> (#<eof> #<eof> #u8())
(display 1 out) ;!! textual output port
