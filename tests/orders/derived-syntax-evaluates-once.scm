;; flags: --order lazy
;; The temporary variables of built-in syntax are not lazy, so a test or a key runs once.
(define count 0)
(define (tick!) (set! count (+ count 1)) count)
(define (id x) x)
(or (tick!) 'no) ;=> 1
(cond ((tick!) => (lambda (x) (list x x)))) ;=> (2 2)
(case (tick!) ((1 2) 'early) ((4) 'late) (else 'once)) ;=> once
(list (and (id #f) 1) (or (id #f) (id 2)) (when (id #t) 3) (not (id #f))) ;=> (#f 2 3 #t)
`(a ,(id 1) ,@(id '(2 3))) ;=> (a 1 2 3)
(let-values (((a b) (values (tick!) (id 0)))) (list a a b)) ;=> (4 4 0)
(define level (make-parameter 0))
(parameterize ((level (id (tick!)))) (list (level) (level))) ;=> (5 5)
(define-record-type point (make-point x) point? (x point-x set-point-x!))
(let ((p (make-point 1))) (point? p)) ;=> #t
(define p (make-point (id (tick!))))
(list count (point-x p) (point-x p)) ;=> (6 6 6)
(begin (set-point-x! p (id (tick!))) (list (point-x p) (point-x p))) ;=> (7 7)
