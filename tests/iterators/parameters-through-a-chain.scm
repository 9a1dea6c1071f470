(import (tarry iter))
(define outer (make-parameter 'top))
(define middle (make-parameter 'top))
(define-generator (reporting) (let loop () (yield (list (outer) (middle))) (loop)))
(define-generator (wrapped inner) (yield-from inner) (yield 'done))
(define-generator (binding parameter value inner) (parameterize ((parameter value)) (yield-from inner)))

(define innermost (reporting))
(define lower (wrapped (wrapped innermost)))
(define chain (wrapped (binding middle 'near (wrapped (binding middle 'nearer (wrapped lower))))))

;; Each item sees the bindings of the whole chain, and those of whoever asks for it.
(next chain) ;=> (top nearer)
(parameterize ((outer 'caller) (middle 'hidden)) (next chain)) ;=> (caller nearer)

;; Asked directly, a part of the chain is outside those bindings, until it is delegated to again.
(next lower) ;=> (top top)
(next chain) ;=> (top nearer)
(parameterize ((middle 'caller)) (next innermost)) ;=> (top caller)
(next (binding outer 'new (wrapped chain))) ;=> (new nearer)
(next chain) ;=> (top nearer)
