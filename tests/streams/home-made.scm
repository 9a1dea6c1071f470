;; Every procedure that consumes a stream calls a tail that is a procedure.
(import (prefix (base lazy) lazy:) (only (tarry iter) iter->list))
(define (from n) (cons n (lambda () (from (+ n 1)))))
(define (up-to n) (let next ((k 1)) (if (> k n) '() (cons k (lambda () (next (+ k 1)))))))
(list (stream-pair? (from 1)) (lazy:stream? (from 1)) (stream-null? (from 1))) ;=> (#f #f #f)
(list (stream-car (from 1)) (stream-first (from 1)) (stream-ref (from 1) 3)) ;=> (1 1 4)
(map (lambda (rest) (car (rest (from 1)))) (list stream-cdr stream-rest cdr-stream lazy:tail)) ;=> (2 2 2 2)
(list (car (stream-tail (from 1) 2)) (stream-length (up-to 3)) (stream-last (up-to 3))) ;=> (3 3 3)
(list (stream->list (up-to 2)) (stream-head (from 1) 2) (stream-accumulate + 0 (up-to 4))) ;=> ((1 2) (1 2) 10)
(for-each (lambda (stream) (display (stream-head stream 3)))
          (list (stream-map + (from 1) (from 1) (stream 1 1 1)) (add-streams (from 1) (from 0))
                (scale-stream (from 1) 2) (stream-filter even? (from 1))
                (stream-append (up-to 1) (from 7)) (interleave (from 1) (from 10))
                (stream-append-map up-to (from 1)) (stream-truncate (from 1) (lambda (n) (> n 3)))))
;=> (3 5 7)(1 3 5)(2 4 6)(2 4 6)(1 7 8)(1 10 2)(1 1 2)(1 2 3)
(newline)
(stream-write (up-to 2)) ;=> {1 2}
(stream-for-each list (up-to 2) (from 1)) ;=> done
(ss (cons (from 1) (lambda () '())) 2) ;=> ((1 2 ...))
(ss (stream (cons 'key car))) ;=> ((key . #<procedure car>))
(lazy:take 2 (lazy:weave (lazy:select odd? (from 1)) (lazy:collect - (lazy:drop 1 (from 1))))) ;=> ((1 . -2) (3 . -3))
(list (lazy:at 2 (from 1)) (lazy:reduce + 0 (up-to 3)) (iter->list (up-to 3))) ;=> (3 6 (1 2 3))

;; A tail that does not remember is called each time, and one place in the code takes both kinds.
(define calls 0)
(define forgetful (cons 0 (lambda () (set! calls (+ calls 1)) forgetful)))
(define (walk stream n) (if (= n 0) (stream-car stream) (walk (stream-cdr stream) (- n 1))))
(list (walk (integers-starting-from 0) 20) (walk forgetful 20) (walk (cons-stream 0 (from 1)) 20)) ;=> (20 0 20)
calls ;=> 20
(stream-cdr (cons 1 2)) ;!! expects a stream
