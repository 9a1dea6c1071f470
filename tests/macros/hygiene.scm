(define-syntax swap! (syntax-rules () ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))
(let ((tmp 1) (other 2)) (swap! tmp other) (list tmp other)) ;=> (2 1)
(let ((let 1) (set! 2)) (swap! let set!) (list let set!)) ;=> (2 1)
(let ((x 'outer))
  (let-syntax ((get (syntax-rules () ((_) x))))
    (let ((x 'inner)) (get)))) ;=> outer
(define-syntax define-counter
  (syntax-rules ()
    ((_ next) (begin (define (next) (step!))
                     (define (step!) (set! count (+ count 1)) count)
                     (define count 0)))))
(define count 'mine)
(define-counter a)
(define-counter b)
(list (a) (a) (b) count) ;=> (1 2 1 mine)
(let () (define-counter c) (define-counter d) (list (c) (c) (d))) ;=> (1 2 1)
(define-syntax name (syntax-rules () ((_) '(tmp #(tmp)))))
(eq? (car (name)) 'tmp) ;=> #t
