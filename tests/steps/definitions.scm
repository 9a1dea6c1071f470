;; Programs of the kind that readers step through. A test in src/inspect/substitution also evaluates
;; every step of each line that has an expectation, in each order.

(define (ways amount coins)
  (cond ((= amount 0) 1)
        ((or (< amount 0) (null? coins)) 0)
        (else (+ (ways amount (cdr coins)) (ways (- amount (car coins)) coins)))))
(ways 3 '(2 1)) ;=> 2

(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(fib 4) ;=> 3

(define (ackermann m n)
  (cond ((zero? m) (+ n 1))
        ((zero? n) (ackermann (- m 1) 1))
        (else (ackermann (- m 1) (ackermann m (- n 1))))))
(ackermann 1 2) ;=> 4

(define margin 0.5)
(define (mean a b) (/ (+ a b) 2))
(define (root target)
  (define (near? estimate) (< (abs (- (* estimate estimate) target)) margin))
  (define (refine estimate) (if (near? estimate) estimate (refine (mean estimate (/ target estimate)))))
  (refine 1.0))
(+ (root 2) (root 4)) ;=> 3.55

(define (settle f start)
  (let ((next (f start)))
    (if (< (abs (- next start)) margin) next (settle f next))))
(define (damped f) (lambda (x) (mean x (f x))))
(settle (damped (lambda (x) (/ 4 x))) 1) ;=> 41/20

(define none (lambda (f) (lambda (x) x)))
(define (successor n) (lambda (f) (lambda (x) (f ((n f) x)))))
(define (plus m n) (lambda (f) (lambda (x) ((m f) ((n f) x)))))
(define once (successor none))
(define (x n) (+ n 1))
(((plus once (successor once)) x) 0) ;=> 3

(define (pair-of a b) (define (select which) (if (= which 0) a b)) select)
((pair-of ((pair-of 'p "q") 1) 'r) 0) ;=> "q"

(define (fold combine base items)
  (if (null? items) base (combine (car items) (fold combine base (cdr items)))))
(define tree '(1 (2 b) ()))
(define (leaves item) (if (list? item) (fold + 0 (map leaves item)) 1))
(leaves tree) ;=> 3
(fold (lambda (f list) (cons (f 2) list)) '() (list - (lambda (n) `(n ,n)))) ;=> (-2 (n 2))

(define ((adder . amounts) n) (apply + n amounts))
((adder 1 2) 3) ;=> 6

(define (area width)
  (define height (* 2 width))
  (define (scaled factor) (* factor width height))
  (let* ((a (scaled 1)) (a (+ a (scaled 2)))) (do ((i 0 (+ i 1)) (sum 0 (+ sum a))) ((= i 2) sum))))
(area 1) ;=> 12

(define (from n) (cons-stream n (from (+ n 1))))
(define (element s index) (if (= index 0) (stream-car s) (element (stream-cdr s) (- index 1))))
(define fibs (cons-stream 0 (cons-stream 1 (stream-map + fibs (stream-cdr fibs)))))
(element (stream-filter odd? (stream-map fib (from 2))) 1) ;=> 3
(element fibs 4) ;=> 3

(define-syntax unless-zero (syntax-rules () ((_ test body) (let ((t test)) (if (= t 0) t body)))))
(define (inverse t) (mean 0 (unless-zero (fib t) (/ 1 t))))
(inverse 2) ;=> 1/4
(guard (problem ((symbol? problem) (fib 2))) (+ 1 (raise 'no))) ;=> 1
(cond ((assq 'b '((a . 1) (b . 2))) => (lambda (entry) (fib (cdr entry)))) (else 0)) ;=> 1
