(import (srfi 45))
(define inner (delay (begin (displayln "ran") 5)))
(define outer (lazy (lazy inner)))
(list (force outer) (force inner))
;=> ran
;=> (5 5)
(define now (eager (begin (displayln "at once") 1))) ;=> at once
(force now) ;=> 1
(eq? inner (force (eager inner))) ;=> #t
(force (lazy 1)) ;!! not a promise
