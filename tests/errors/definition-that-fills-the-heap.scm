;; heavy
;; flags: --max-heap 8M
;; A definition whose value does not fit is not made, so the session can go on.
(define kept (make-list 400000 1))
(define copy (list-copy kept)) ;!! out of memory
copy ;!! unbound variable
(length kept) ;=> 400000
