;; A name that Tarry adds means the program's own, whichever of its files defines that.
(define closure (let ((k 1)) (lambda () (list (cut k 2) (push! k 2)))))
(load "parts/defines.txt")
(closure) ;=> ((cut 1 2) (push 1 2))

(load-relative "parts/uses.txt")
(define (receive a b) (list 'receive a b))
((car table)) ;=> (receive 1 2)

;; A macro that no file defines is still the macro.
(define (count-to n) (let ((total 0)) (dotimes (i n) (inc! total)) total))
(count-to 3) ;=> 3
