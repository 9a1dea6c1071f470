(define s (cons-stream 1 (cons-stream 2 (error "forced"))))
(list s (cons 0 s)) ;=> ({1 ...} (0 . {1 ...}))
(stream-cdr s) ;=> {2 ...}
s ;=> {1 2 ...}
(define ones (cons-stream 1 ones))
(stream-cdr ones) ;=> #0={1 . #0#}
(let ((odd (cons-stream 1 2))) (stream-cdr odd) odd) ;=> {1 . 2}
(define p (delay (list p)))
p ;=> #<promise>
(begin (force p) p) ;=> #0=#<promise (#0#)>
