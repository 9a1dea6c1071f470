(import (tarry iter))
(define thunks '())
(for (x "abc") (define y (char-upcase x)) (set! thunks (cons (lambda () y) thunks)))
(map (lambda (thunk) (thunk)) thunks) ;=> (#\C #\B #\A)
(call/cc (lambda (break) (for (n (integers-starting-from 1)) (if (> (* n n) 50) (break n))))) ;=> 8
(let ((loop 1) (item 2) (generate 3)) (for (x '(0)) (displayln (list loop item generate)))) ;=> (1 2 3)
