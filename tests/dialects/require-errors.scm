(require "modules/chicken.ss") ;!! chicken.ss imports egg.ss, which imports chicken.ss
(require "modules/absent.ss") ;!! cannot require modules/absent.ss
(require "modules/plain.ss") ;!! is not a module
(require "modules/promising.ss") ;!! absent is provided, but is neither defined nor required
(require (only-in "modules/pairs.ss" triple)) ;!! does not provide triple
(require (only-in racket/list no-such-name)) ;!! racket/list does not have no-such-name
(require racket/gui) ;!! Tarry does not have the Racket library racket/gui
(require (> 1 2)) ;!! does not name a module
;; None of those has made it Racket.
(remove odd? '(1 2)) ;=> (2)
(load "modules/loaded.ss")
(list (without 1 '(1 2)) (remove odd? '(1 2))) ;=> ((2) (2))
(define (drop-one items) (remove 1 items))
(require racket/list)
(drop-one '{1 2}) ;=> '(2)
(require shapes.rkt) ;!! write "shapes.rkt"
(require "modules/shapes") ;!! as in "modules/shapes.rkt"
