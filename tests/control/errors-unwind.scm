;; flags: --max-stack 1M --max-heap 8M
;; heavy
;; An error or a limit that nothing handles leaves every extent that the program was in.
(import (tarry iter))
(define level 'outer)
(define (leaving name thunk) (dynamic-wind list thunk (lambda () (displayln name))))

;; An exit sees the parameters and the handlers of its own dynamic-wind.
(define p (make-parameter 'top))
(parameterize ((p 'around))
  (dynamic-wind list (lambda () (parameterize ((p 'inside)) (car 0))) (lambda () (displayln (p))))) ;!! car
;=> around

(leaving 'guarded (lambda () (guard (e ((string? e) e)) (fluid-let ((level 'inner)) (raise 'other))))) ;!! other
;=> guarded
level ;=> outer

(define-generator (failing) (leaving 'generator (lambda () (yield 1) (error "in a generator"))))
(leaving 'consumer (lambda () (iter->list (failing)))) ;!! in a generator
;=> generator
;=> consumer

(leaving 'parent (lambda () (parallel-execute (lambda () (leaving 'thread (lambda () (error "in a thread")))))))
;!! in a thread
;=> thread
;=> parent

;; Code that runs while a form is being expanded is unwound too, even if the error is handled.
(define-macro (broken) (fluid-let ((level 'expanding)) (error "in a macro")))
(guard (e (#t level)) (eval '(broken))) ;=> outer
(leaving 'evaluating (lambda () (eval '(broken)))) ;!! in a macro
;=> evaluating
level ;=> outer

;; After a limit the exits have a fresh one, and a second stop abandons those that remain.
(define (forever) (+ 1 (forever)))
(fluid-let ((level 'deep)) (forever)) ;!! recursion is too deep
level ;=> outer
(define-macro (endless) (leaving 'expansion forever))
(leaving 'its-caller (lambda () (eval '(endless)))) ;!! recursion is too deep
;=> expansion
;=> its-caller
(leaving 'abandoned (lambda () (dynamic-wind list forever forever)))
;!! recursion is too deep
;!! recursion is too deep
(leaving 'reached (lambda () (dynamic-wind list (lambda () (car 0)) forever)))
;!! car
;!! recursion is too deep
;=> reached
