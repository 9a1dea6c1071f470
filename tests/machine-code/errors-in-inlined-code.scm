;; An effect before an error happens once, and the error has its own place.
(define effects 0)
(define (pick v i) (set! effects (+ effects 1)) (vector-ref v i))
(define (sum v n) (do ((i 0 (+ i 1)) (total 0 (+ total (pick v i)))) ((= i n) total)))
(sum (make-vector 2500 1) 2501) ;!! vector-ref
;!! in pick
effects ;=> 2501
