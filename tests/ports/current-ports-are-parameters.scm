(with-output-to-string (lambda () (write "a") (fresh-line) (fresh-line) (write-string "xyz" (current-output-port) 1)))
;=> "\"a\"\nyz"
(with-input-from-string "42 x" read) ;=> 42

;; Leaving by a continuation restores the port.
(call/cc (lambda (leave) (with-output-to-string (lambda () (leave 'left))))) ;=> left
(write-line "seen") ;=> "seen"
(parameterize ((current-output-port 5)) (newline)) ;!! output port

;; A generator writes to the port of whoever resumes it.
(import (tarry iter))
(define-generator (chatty) (display "one") (yield 1) (display "two") (yield 2))
(define talker (chatty))
(list (with-output-to-string (lambda () (next talker))) (with-output-to-string (lambda () (next talker))))
;=> ("one" "two")
