(define trail '())
(define (wind name thunk)
  (dynamic-wind (lambda () (set! trail (cons (list 'in name) trail)))
                thunk
                (lambda () (set! trail (cons (list 'out name) trail)))))
(let ((inside #f))
  (wind 'a (lambda ()
             (wind 'b (lambda () (call/cc (lambda (k) (set! inside k)))))
             (wind 'c (lambda () (let ((k inside)) (set! inside #f) (if k (k #f)))))))
  (reverse trail))
;=> ((in a) (in b) (out b) (in c) (out c) (in b) (out b) (in c) (out c) (out a))

(define level (make-parameter 1 (lambda (n) (* n 10))))
(list (level) (parameterize ((level 2)) (level)) (level)) ;=> (10 20 10)
(call/cc (lambda (out) (parameterize ((level 3)) (out (level))))) ;=> 30
(level) ;=> 10
(parameterize ((car 1)) 2) ;!! a parameter
