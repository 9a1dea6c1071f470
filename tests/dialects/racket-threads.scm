#lang racket
(define channel (make-channel))
(define lock (make-semaphore 1))
(define total 0)
(define (add! n) (call-with-semaphore lock (lambda () (let ([old total]) (sleep) (set! total (+ old n))))))
(for-each thread-wait (for/list ([n '(1 2 3)]) (thread (lambda () (add! n)))))
total ;=> 6
(void (thread (lambda () (sleep 0.001) (channel-put channel 'late))))
(channel-get channel) ;=> 'late
(channel-get channel) ;!! deadlock
(sync (thread void) channel) ;=> #<thread>
