(define (try (body lazy) (otherwise lazy)) (guard (e (#t otherwise)) body))
(list (try (/ 1 0) 'failed) (try 'fine (/ 1 0))) ;=> (failed fine)
(define level (make-parameter 'caller))
(define (inside (x lazy)) (parameterize ((level 'callee)) x))
(inside (level)) ;=> callee
(call/cc (lambda (k) (try (k 'escaped) 'failed))) ;=> escaped
(define tries 0)
(define (retry (x lazy-memo)) (list (try x 'failed) x x))
(retry (begin (set! tries (+ tries 1)) (if (= tries 1) (raise 'once) tries))) ;=> (failed 2 2)
(call-with-values (lambda () (try (values 1 2) #f)) list) ;=> (1 2)
