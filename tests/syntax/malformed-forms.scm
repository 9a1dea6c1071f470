(if) ;!! (if test consequent [alternative])
(if 1 2 3 4) ;!! one part too many
(let (x 1) x) ;!! brackets of their own
(let ((x 1) (x 2)) x) ;!! bound twice
(let ((x 1))) ;!! body is missing
(lambda (1) 1) ;!! expected a name
(lambda ((x lazzy)) x) ;!! lazy-memo
(define x 1 2) ;!! one value
(cond (else 1) (#t 2)) ;!! must be the last
(cond 1) ;!! brackets of its own
(+ 1 (define y 2)) ;!! where a value is needed
(map and '(1) '(2)) ;!! special form
(set! if 1) ;!! special form
(else 1) ;!! no meaning here
(list 1 . 2) ;!! dot
(let () (import (scheme base)) 1) ;!! top level
