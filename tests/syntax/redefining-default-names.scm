(define (head-of pair) (car pair))
(define car (let ((original car)) (lambda (pair) (list (original pair)))))
(head-of '(1 2)) ;=> (1)
;; Built-ins and special forms keep their own.
(define (cons a b) 'mine)
(stream-car (cons-stream 1 2)) ;=> 1
(map - '(1 2)) ;=> (-1 -2)
(define (when x) (if (> x 0) (when (- x 1)) 'procedure))
(when 2) ;=> procedure
;; A definition that fails takes nothing away.
(define unless (if)) ;!! malformed if
(unless #f 'still) ;=> still
(define iota (error "no value")) ;!! no value
(iota 2) ;=> (0 1)
(define (delay x) x) ;!! special form
%record ;!! %record
