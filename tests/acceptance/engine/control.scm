;; heavy
;; Deep recursion, continuations, exact numbers and hygiene.
(define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1)))))
(depth 5000000) ;=> 5000000
(define (nested n) (if (= n 0) (delay 0) (let ((inner (nested (- n 1)))) (delay (+ 1 (force inner))))))
(force (nested 1000000)) ;=> 1000000
(apply + (map (lambda (x) 1) (enumerate-interval 1 1000000))) ;=> 1000000
(define (tower n acc) (if (= n 0) acc (tower (- n 1) (list acc))))
(equal? (tower 1000000 '()) (tower 1000000 '())) ;=> #t

(define (retry)
  (let ((k #f) (seen '()))
    (let ((row (map (lambda (x) (call/cc (lambda (c) (if (= x 2) (set! k c)) x))) '(1 2 3))))
      (set! seen (cons row seen))
      (if (< (length seen) 3) (k (* 10 (length seen))) (reverse seen)))))
(retry) ;=> ((1 2 3) (1 10 3) (1 20 3))
(call/cc (lambda (out) (dynamic-wind (lambda () #f) (lambda () (force (delay (out 'left)))) (lambda () (displayln "unwound")))))
;=> unwound
;=> left
(guard (e ((error-object? e) (error-object-irritants e))) (error "bad" 1 2)) ;=> (1 2)

(define (double n x) (if (= n 0) x (double (- n 1) (+ x x))))
(double 100 1) ;=> 1267650600228229401496703205376
(list (/ 6 4) (+ 1/3 2/3) (* 1.5 2) (sqrt 16) (exact->inexact 1/3)) ;=> (3/2 1 3.0 4 0.3333333333333333)

(define-syntax swap! (syntax-rules () ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))
(let ((tmp 1) (other 2)) (swap! tmp other) (list tmp other)) ;=> (2 1)
(let ((delay list) (cons +)) (stream-cdr (cons-stream 1 (delay 2)))) ;=> (2)
