(import (tarry iter))
(define-generator (failing) (yield 1) (raise 'oops) (yield 2))
(define g (failing))
(list (next g) (guard (e (#t e)) (next g)) (next g 'finished)) ;=> (1 oops finished)

(define-generator (broken) (yield (car '())))
(define uncaught (broken))
(next uncaught) ;!! car
(next uncaught 'finished) ;=> finished

;; An error passes through every generator that delegated, and any of them can catch it.
(define-generator (passing inner) (yield-from inner) (yield 'after))
(define-generator (catching inner) (guard (e (#t (yield (list 'caught e)))) (yield-from inner)) (yield 'after))
(define middle (passing (failing)))
(iter->list (catching middle)) ;=> (1 (caught oops) after)
(next middle 'finished) ;=> finished
(define outer (passing (passing (failing))))
(list (next outer) (guard (e (#t e)) (next outer)) (next outer 'finished)) ;=> (1 oops finished)

;; The backtrace names the generator.
(next (broken)) ;!! in broken
