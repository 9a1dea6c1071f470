;; flags: --dialect berkeley
(load "~cs61as/lib/obj.scm")
(define-class (animal name)
  (class-vars (population 0))
  (instance-vars (meals '()))
  (initialize (set! population (+ population 1)))
  (method (eat . foods) (set! meals (se meals foods)) meals)
  (method (sound) 'silence)
  (method (speak) (se name 'says (ask self 'sound))))
(define-class (swimmer)
  (method (sound) 'splash)
  (method (swim) 'paddling))
(define-class (duck name)
  (parent (animal name) (swimmer))
  (method (sound) (se 'quack 'not (usual 'sound)))
  (default-method (se 'cannot message args)))
(define dora (instantiate duck 'dora))

;; A parent's self is the whole object, and the first parent that knows a message answers it.
(ask dora 'speak) ;=> '(dora says quack not silence)
(ask dora 'swim) ;=> 'paddling
(ask dora 'eat 'corn 'peas) ;=> '(corn peas)
(list (ask dora 'meals) (ask dora 'name) (ask dora 'class-name)) ;=> '((corn peas) dora duck)
(ask dora 'drive 'far) ;=> '(cannot drive far)
(ask (instantiate animal 'al) 'population) ;=> 2
(ask animal 'population) ;=> 2

(ask (instantiate swimmer) 'fly) ;!! no method fly in class swimmer
(instantiate animal) ;!! animal
(instantiate 'animal 1) ;!! instantiate expects a class
(ask 5 'name) ;!! ask expects an object
(usual 'sound) ;!! only inside define-class
(define-class (wrong) (methods (a) 1)) ;!! not a clause of define-class
(define-class wrong) ;!! a class starts with a list

;; STk's files quote a dot.
(equal? (last 'end.) '.) ;=> #t
