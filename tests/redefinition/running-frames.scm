;; A frame that is waiting sees a new definition as soon as it goes on.
(define (redefine! form) (eval form user-initial-environment) 0)
(define pair '(1 . 2))

(define (twice) (let* ((before (car pair)) (nothing (redefine! '(define car cdr)))) (list before (car pair))))
(twice) ;=> (1 2)

(define (in-a-test a) (if (not (< (+ a (redefine! '(define (not x) x))) 5)) 'kept 'inverted))
(in-a-test 1) ;=> kept

(define (deep n) (if (= n 0) (redefine! '(define * +)) (* 2 (deep (- n 1)))))
(deep 5) ;=> 10

(define (in-a-loop)
  (let loop ((i 0) (seen '()))
    (cond ((= i 3) (redefine! '(define (abs x) 'new)) (loop 4 seen))
          ((= i 6) seen)
          (else (loop (+ i 1) (cons (abs -1) seen))))))
(in-a-loop) ;=> (new new 1 1 1)

;; So does one that waits in a continuation.
(define later #f)
(define (paused) (call/cc (lambda (k) (set! later k))) (max 1 2))
(paused) ;=> 2
(define (max a b) 'mine)
(later #f) ;=> mine

;; A branch that cannot run makes no difference.
(define (dead-branch unused) (redefine! '(define (cadr x) 'new)) (identity (if #f unused (cadr '(1 2)))))
(dead-branch 0) ;=> new
