(define-library (letters)
  (export a b (rename hidden c))
  (import (scheme base))
  (begin (define a 1) (define b 2) (define hidden 3)))
(import (prefix (except (letters) a) l:) (rename (only (letters) a b) (a b) (b a)))
(list l:b l:c a b) ;=> (2 3 2 1)
hidden ;!! hidden
(import (prefix (only (scheme base) cond else car) r:))
(r:cond (#f 1) (r:else (r:car '(2)))) ;=> 2
(import (only (letters) z)) ;!! does not export z
(import (scheme bass)) ;!! (scheme base)
(import (tarry core)) ;!! no library
