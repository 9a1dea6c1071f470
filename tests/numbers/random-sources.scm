(import (srfi 27))
(define (sample source) ((random-source-make-integers source) (expt 10 30)))
(define (indexed i j)
  (let ((source (make-random-source)))
    (random-source-pseudo-randomize! source i j)
    source))
(= (sample (make-random-source)) (sample (make-random-source))) ;=> #t
(map (lambda (i j) (= (sample (indexed 1 2)) (sample (indexed i j)))) '(1 2 1) '(2 1 3)) ;=> (#t #f #f)
(define saved (random-source-state-ref default-random-source))
(define drawn (random (expt 10 30)))
(random-source-state-set! default-random-source saved)
(= drawn (random-integer (expt 10 30))) ;=> #t
(define scrambled (make-random-source))
(random-source-randomize! scrambled)
(= (sample scrambled) (sample (make-random-source))) ;=> #f
(< 0 (random-real) 1) ;=> #t
((random-source-make-reals (make-random-source) 1/2)) ;=> 1/2
(list (random-source? default-random-source) (random-source? saved)) ;=> (#t #f)
(random-integer 1.0) ;!! a positive exact integer
