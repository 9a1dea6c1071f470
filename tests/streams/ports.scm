(stream->list (port->stream (open-input-string "ab"))) ;=> (#\a #\b)
(stream->list (port->stream (open-input-bytevector (bytevector 1 2)))) ;=> (1 2)
(stream->list (port->stream (open-input-string "1 (2) x") read)) ;=> (1 (2) x)
(port->stream (open-input-string "")) ;=> ()
(define port (open-input-string "one\ntwo\nthree"))
(stream-head (port->stream port read-line) 2) ;=> ("one" "two")
(read-line port) ;=> "three"
(port->stream (current-output-port)) ;!! port->stream expects an input port
(file->lines-stream "no such file.txt") ;!! file->lines-stream: no such file
(file->lines-stream 'name) ;!! file->lines-stream expects a string
