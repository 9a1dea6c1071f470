;; A backtrace names the user's frames, folds repeats, and explains delayed work.
(define (down n) (if (= n 0) (car n) (+ 1 (down (- n 1)))))
(down 2000) ;!! = in down
;!! backtraces.scm:2:43, in down (2,000 times)
;!! backtraces.scm:3:1
(define broken (cons-stream 1 (car '())))
(define (third-of s) (+ 1 (stream-ref s 2)))
(third-of broken) ;!! while forcing the promise made at
;!! backtraces.scm:6:16
;!! forced by stream-ref at
;!! backtraces.scm:7:27, in third-of
(define (use (x lazy)) (+ x 1))
(use (/ 1 0)) ;!! while evaluating the lazy argument at
;!! needed at
;!! in use
(define (check x) (error "negative:" x))
(check -1) ;!! backtraces.scm:16:19
(define inverses (stream-map (lambda (x) (/ 1 x)) (stream 1 0)))
(stream-cdr inverses) ;!! forced at
(possible-results (lambda () (+ 1 (car 1)))) ;!! called by possible-results
;; The loop inside map is not named.
(display (map (lambda (x) (+ 1 (car x))) '(1))) ;!! called at
