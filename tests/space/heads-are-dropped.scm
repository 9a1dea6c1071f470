;; heavy
;; flags: --max-heap 4M
;; Nothing but a variable that will be read again holds the head of a stream.
(define (from n) (cons-stream n (from (+ n 1))))
(define far 1000000)
(stream-ref (from 0) far) ;=> 1000000

(define (dead-argument s label) (let ((x (stream-ref s far))) (list label x)))
(dead-argument (from 0) 'at) ;=> (at 1000000)

(define (flat-closure s)
  (let* ((first (stream-car s)) (report (lambda (x) (list first x))))
    (report (stream-ref s far))))
(flat-closure (from 0)) ;=> (0 1000000)

(define (running-closure s label) (lambda () (let ((x (stream-ref s far))) (list x label))))
((running-closure (from 0) 'after)) ;=> (1000000 after)

;; A frame that has been to the heap and back leaves no copy behind.
(define (after-capture s) (call/cc (lambda (k) k)) (guard (e (#t e)) (raise 1)) (+ 1 (stream-ref s far)))
(list (after-capture (from 0))) ;=> (1000001)

(stream-ref (stream-filter (lambda (n) (= 0 (remainder n far))) (from 0)) 2) ;=> 2000000

;; A cell that was promoted does not drag its successors after it for ever.
(define (promoted s) (do ((i 0 (+ i 1))) ((= i 200000)) (make-vector 8)) (stream-ref s far))
(promoted (from 0)) ;=> 1000000
