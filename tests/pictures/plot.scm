(import (tarry plot))
(define (shapes kind picture) (filter (lambda (shape) (eq? (car shape) kind)) (picture-shapes picture)))
(define (labels anchor picture) (map cadddr (filter (lambda (label) (eq? (caddr label) anchor)) (shapes 'label picture))))
(define (legend . arguments) (labels 'start (apply plot-picture arguments)))
(define (x-ticks . arguments) (labels 'middle (apply plot-picture arguments)))
(define (y-ticks . arguments) (labels 'end (apply plot-picture arguments)))
;; The graph is 300 pixels high, and starts at 30. The first mark is the legend's.
(define (heights . arguments)
  (map (lambda (mark) (exact (round (- (last mark) 30)))) (cdr (shapes 'mark (apply plot-picture arguments)))))

(heights '(0 5 10)) ;=> (0 150 300)
(heights (vector 1 10 1000) 'scale 'log) ;=> (0 100 300)
(heights square 'from -2 'to 2 'count 5) ;=> (300 75 0 75 300)
(heights '((5 . 1) (7 3))) ;=> (0 300)
(heights '(0 5 10 99) 'count 3) ;=> (0 150 300)

(y-ticks '(0.1 0.3)) ;=> ("0.10" "0.15" "0.20" "0.25" "0.30")
(y-ticks '(7)) ;=> ("6" "7" "8")
(y-ticks '(1e-12 1) 'scale 'log) ;=> ("1e-12" "1e-10" "1e-8" "1e-6" "1e-4" "1e-2" "1")
(y-ticks '(1 9) 'scale 'log) ;=> ("1" "2" "5" "10")
(y-ticks (list 0 (* 3 (expt 10 400)))) ;=> ("0" "0.5e400" "1.0e400" "1.5e400" "2.0e400" "2.5e400" "3.0e400")
(heights '(-1e308 0 1e308)) ;=> (0 150 300)
(x-ticks '(1 2 3) 'title "Three") ;=> ("Three" "0" "1" "2")
(x-ticks square 'count 10 'scale 'log-log) ;=> ("1" "2" "5" "10")

(legend "named" '(1) (stream 1) sqrt 'count 2) ;=> ("named" "stream 2" "sqrt")
(legend (cons 1 (lambda () '()))) ;=> ("stream 1")
(legend '(1 +nan.0 -inf.0 +i 2) '()) ;=> ("list 1 (3 of 5 cannot be shown)" "list 2 (empty)")
(legend '(1 0 -1) 'scale 'log) ;=> ("list 1 (2 of 3 cannot be shown)")

(plot the-empty-stream) ;!! there is nothing to draw: there are no values
(plot '(+nan.0)) ;!! no value is a finite real number
(plot '(0 -1) 'scale 'log) ;!! only finite numbers above zero
(plot) ;!! give it a stream
(plot '(1 a)) ;!! elements that are numbers
(plot '(1) 20) ;!! write 'count before 20
(plot '(1) 'count 0) ;!! a positive integer after 'count
(plot '(1) 'log) ;!! the options are
(plot '(1) "name") ;!! a name goes before its series
(plot '(1) 'from 2) ;!! are for procedures
(plot (circular-list 1 2)) ;!! a stream, a list, a vector or a procedure
