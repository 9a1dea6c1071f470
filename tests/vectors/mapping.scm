(list (vector-map + #(1 2 3) #(10 20)) (make-initialized-vector 3 -) (vector-count odd? #(1 2 3))) ;=> (#(11 22) #(0 -1 -2) 2)
(list (vector-binary-search #(1 3 5 7) 7 -) (vector-binary-search #(1 3 5 7) 4 -)) ;=> (7 #f)
(vector-for-each displayln #(a b))
;=> a
;=> b
(vector-map car '(1)) ;!! vector-map expects a vector

;; Returning twice leaves the first result alone.
(let ((again #f) (results '()))
  (let ((result (vector-map (lambda (x) (call/cc (lambda (k) (set! again k) x))) #(1 2))))
    (set! results (cons result results))
    (if (null? (cdr results)) (again 9) results)))
;=> (#(1 9) #(1 2))
