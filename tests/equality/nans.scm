;; All NaNs are the same, whatever sign the processor gave them.
(define nan (/ 0. 0.))
(define other (- nan))
(define (same? a b) (eqv? a b))
(list (same? nan other) (same? nan +nan.0) (same? other -nan.0) (same? 1. nan) (same? 0. -0.)) ;=> (#t #t #t #f #f)
(list (= nan nan) (equal? (list nan (vector nan)) (list other (vector other)))) ;=> (#f #t)
(eqv? (make-rectangular nan 1.) (make-rectangular other 1.)) ;=> #t
(map (lambda (find) (length (find nan (list 1 other)))) (list memv member)) ;=> (1 1)
(map (lambda (find) (cdr (find nan (list (cons other 1))))) (list assv assoc)) ;=> (1 1)
(map (lambda (same?)
       (let ((table (make-hash-table same?)))
         (hash-table-set! table nan 'found)
         (hash-table-ref/default table other #f)))
     (list eqv? equal?))
;=> (found found)
(= (hash (list nan)) (hash (list other))) ;=> #t
(map (lambda (key) (case key ((+nan.0) 'nan) (else 'other))) (list nan other 1.)) ;=> (nan nan other)
