(list (and) (and 1 2) (and 1 #f 3) (or) (or #f 2)) ;=> (#t 2 #f #f 2)
(and 1 2 3 4 5 6 7 8 9 10 11 12) ;=> 12
(and 1 2 3 4 5 #f (car '()) 8 9 10 11 12) ;=> #f
(define (classify n)
  (cond ((assv n '((1 . one))) => cdr)
        ((= n 2) 'two)
        ((memv n '(3 4)))
        ((and (> n 9) n) => -)
        (else (define half (/ n 2)) half)))
(map classify '(1 2 3 10 8)) ;=> (one two (3 4) -10 4)
(define (kind x) (case x ((a e) 'vowel) ((1.5 100000000000000000000) => list) (() 'never) (else => vector)))
(map kind (list 'e 1.5 (expt 10 20) 'z)) ;=> (vowel (1.5) (100000000000000000000) #(z))
(list (when 1 2 3) (unless #f 4)) ;=> (3 4)
(let ((else #f)) (cond (else 1) (#t 2))) ;=> 2
(let ((=> #f)) (cond (#t => 'plain))) ;=> plain
