;; Brackets and words in the wrong place in if, cond, let and define.
(define x 5)
(if (> x 1) 1 (else 2)) ;!! without then or else
(if x > 1 1 2) ;!! write (if (> x 1) 1 2)
(if #t 1 2 3) ;!! begin groups
(define (a) (if null? x 0)) ;!! write (if (null? x) ...)
(define (b) (cond (= x 0 1) (else 2))) ;!! write ((= x 0) ...)
(cond (#f 1) else 3) ;!! write (else 3)
(cond (#f 1) (elif #t 2)) ;!! for several tests
(cond (#f 1) (else if #t 2)) ;!! no else if
(cond (#f 1) (default 3)) ;!! (else value)
(cond (#f 1 (else 2))) ;!! lacks a )
(begin (cond (#f 1)) (else 3)) ;!! a ) too many
(let (p 1) (q 2) p) ;!! write (let ((p 1) (q 2)) ...)
(let ((p = 1)) p) ;!! write (p 1)
(let ((p 1)) (q 2) p) ;!! if (q 2) is a binding
(let ((walk (lambda () (walk)))) (walk)) ;!! letrec
(begin (let ((inner 1)) inner) inner) ;!! only inside the let
(define twice(n) (* 2 n)) ;!! write (define (twice n) ...)
(define z = x + 1) ;!! write (define z (+ x 1))
(define (area (w h)) (* w h)) ;!! write (define (area w h) ...)
(set! (car x) 1) ;!! write (set-car! x 1)
(set! (vector-ref x 0) 1) ;!! write (vector-set! x 0 1)
(begin (let ((p 1) (q 2))) (+ p q)) ;!! a ) too many after the bindings
(begin (let ((p 1) (display p))) 5) ;!! a ) may be missing
(define (halve n
  (/ n 2)) ;!! :26:9
