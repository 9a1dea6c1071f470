;; A loop, or a lambda that is called in place, is a part of the procedure around it.
(define (fail x) (car x))
(define (last-loop n) (let loop ((i 0)) (if (< i n) (loop (+ i 1)) (car i))))
(last-loop 2) ;!! = in last-loop
(define (inner-loop n) (+ 1 (let loop ((i 0)) (if (< i n) (loop (+ i 1)) (car i)))))
(inner-loop 2) ;!! = in inner-loop
(define (leaving n) (+ 1 (let loop ((i 0)) (if (< i n) (loop (+ i 1)) (fail i)))))
(leaving 2) ;!! inside-loops.scm:7:71, in leaving
(define (leaving-last n) (let loop ((i 0)) (if (< i n) (loop (+ i 1)) (fail i))))
(leaving-last 2) ;!! = in fail
(define (mapping) (list (let loop ((i 0)) (if (< i 1) (loop 1) (map fail (list i))))))
(mapping) ;!! inside-loops.scm:11:64, in mapping
(define (counting n) (do ((i 0 (+ i 1))) ((= i n) (fail i)) (display "")) 'done)
(counting 2) ;!! , in counting
(define (counting-last n) (do ((i 0 (+ i 1))) ((= i n)) (fail i)))
(counting-last 2) ;!! , in counting-last
(define (iterating n)
  (define (iter i) (if (= i n) (car i) (iter (+ i 1))))
  (iter 0))
(iterating 2) ;!! = in iterating
(define (in-place x) ((lambda (y) (car y)) x))
(in-place 1) ;!! = in in-place
(define (within x) (list ((lambda (y) (fail y)) x)))
(within 1) ;!! , in within
(define (nested n)
  (let rows ((i 0))
    (let columns ((j 0))
      (cond ((< j n) (columns (+ j 1))) ((= i 1) ((lambda (k) (fail k)) j))))
    (rows (+ i 1))))
(nested 2) ;!! inside-loops.scm:28:63, in nested
(define (jumping n)
  (list (let rows ((i 0))
          (let columns ((j 0))
            (cond ((< j n) (columns (+ j 1))) ((< i n) (rows (+ i 1))) (else (fail j)))))))
(jumping 1) ;!! , in jumping
(define (descend n)
  (+ 1 (let loop ((i 0)) (cond ((< i 1) (loop 1)) ((= n 0) (car n)) (else (descend (- n 1)))))))
(descend 3) ;!! in descend (3 times)

;; One that calls itself and waits is a procedure.
(define (recurring n) (let sum ((i n)) (if (= i 0) (car i) (+ i (sum (- i 1))))))
(recurring 2) ;!! = in sum

(force (delay (let loop ((i 0)) (if (< i 2) (loop (+ i 1)) (car i))))) ;!! while forcing
(stream-cdr (cons-stream 1 (let loop ((i 0)) (if (< i 2) (loop (+ i 1)) (fail i))))) ;!! in the promise
(map (lambda (x) (let loop ((i x)) (if (> i 0) (loop (- i 1)) (car i)))) '(1)) ;!! = in a lambda
(define (use (x lazy)) (+ x 1))
(use (let loop ((i 0)) (if (< i 1) (loop 1) (car i)))) ;!! while evaluating the lazy argument
(dynamic-wind list (lambda () (let loop ((i 0)) (if (< i 1) (loop 1) (car i)))) list) ;!! = in a lambda
(parameterize () (let loop ((i 0)) (if (< i 1) (loop 1) (car i)))) ;!! car expects
(guard (e ((string? e) e)) (let loop ((i 0)) (if (< i 1) (loop 1) (car i)))) ;!! car expects

(let loop ((i 0)) (if (< i 2) (loop (+ i 1)) (car i))) ;!! car expects
(let loop ((i 0)) (fail i) (loop i)) ;!! inside-loops.scm:54:19
(let loop ((i 0)) (if (< i 2) (loop (+ i 1)) (fail i))) ;!! inside-loops.scm:55:1
(define result (let loop ((i 0)) (if (< i 2) (loop (+ i 1)) (fail i)))) ;!! inside-loops.scm:56:61
(do ((i 0 (+ i 1))) ((= i 2) (fail i))) ;!! = in fail
((lambda (x) (+ 1 (fail x))) 1) ;!! inside-loops.scm:58:19
(let ((call (lambda () (car 1)))) (call)) ;!! = in call
(parameterize () (display "") (fail 1)) ;!! = in fail
(guard (e ((string? e) e)) (fail (car 1))) ;!! = in a lambda
(guard (e ((string? e) e)) (do ((i 0 (+ i 1))) ((= i 1) (fail i)))) ;!! = in fail
(force (delay-force (let loop ((i 0)) (if (< i 1) (loop 1) (car i))))) ;!! car expects

;; A deep recursion is counted in full.
(recurring 60) ;!! in sum (60 times)
(descend 40) ;!! in descend (40 times)
