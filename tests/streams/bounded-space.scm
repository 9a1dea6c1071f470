;; heavy
;; flags: --max-heap 16M
;; Holding the elements that any of these passes would take several times the limit.
(define from integers-starting-from)
(define far 3000000)
(define (rare? n) (= 0 (remainder n far)))
(stream-ref (stream-filter rare? (stream-map add1 (from -1))) 1) ;=> 3000000
(stream-ref (stream-filter even? (stream-filter rare? (from 0))) 1) ;=> 3000000
(stream-car (stream-tail (add-streams (from 0) (scale-stream (from 0) 2)) far)) ;=> 9000000
(stream-ref (stream-map + (from 0) (from 0) (from 0)) far) ;=> 9000000
(stream-length (stream-append (stream-enumerate-interval 1 far) (stream 1))) ;=> 3000001
(stream-ref (stream-append (stream 0) (from 1)) far) ;=> 3000000
(stream-last (stream-enumerate-interval 1 far)) ;=> 3000000
(stream-for-each - (stream-enumerate-interval 1 far)) ;=> done
(stream-for-each - (stream-enumerate-interval 1 far) (from 0)) ;=> done
(stream-ref (interleave (from 0) (from 0)) far) ;=> 1500000
(stream-ref (stream-append-map from (from 0)) far) ;=> 3000000
(stream-ref (stream-append-map (lambda (n) (if (rare? n) (stream n) '())) (from 0)) 1) ;=> 3000000
(stream-car (stream-map (lambda (s) (stream-ref s far)) (stream-map from (from 0)))) ;=> 3000000
