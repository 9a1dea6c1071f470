;; Generators that yield, and that delegate to one another at no cost for each item.
;;
;; To delegate is to resume the inner coroutine in the ordinary way, so errors, escapes and
;; parameters work as through any call. But a yield then suspends the outermost coroutine of the
;; chain, its root, with the innermost frames: no item passes through those in between.
;;
;; Three fields of a coroutine are kept here. Its outlet is #f in a root, and otherwise one further
;; out in its chain. Its base is the depth of the stack below its body. A body whose last act is to
;; delegate to an unstarted generator calls that one's body instead, which takes no space; the
;; second coroutine is then in the state merged, and stands for its outlet. Its shortcut is
;; #f or what src/builtins/parameters.rs has found between it and its root.

(define-syntax %generator-outlet (syntax-rules () ((_ coroutine) (%coroutine-ref coroutine 4))))

(define-syntax %generator-base (syntax-rules () ((_ coroutine) (%coroutine-ref coroutine 5))))

(define (%generator-set-outlet! coroutine outlet) (%coroutine-set! coroutine 4 outlet))

(define (%generator-forget-shortcut! coroutine) (%coroutine-set! coroutine 6 #f))

(define (%generator-coroutine body)
  (%make-coroutine
   (lambda ()
     (%capture (lambda (frames)
                 (%coroutine-set! (%current-coroutine) 5 (%frames-depth frames))
                 (body))))))

;; A generator that is called on this key gives its coroutine.
(define %generator-key (list 'generator))

(define (%coroutine->generator coroutine)
  (define generator
    (case-lambda
      (() (if (eq? (%coroutine-ref coroutine 0) 'suspended)
              (%coroutine-resume coroutine)
              (let ((coroutine (%generator-claim! 'next coroutine)))
                (if coroutine (%coroutine-resume coroutine) (eof-object)))))
      ((key) (if (eq? key %generator-key)
                 coroutine
                 (%error 'generator "takes no arguments, but was given" key)))))
  generator)

(define (%make-generator body) (%coroutine->generator (%generator-coroutine body)))

(define %generator-model (%coroutine->generator #f))

;; The suspended root that gives a coroutine's next item, or #f if it has finished.
(define (%generator-claim! who coroutine)
  (case (%coroutine-ref coroutine 0)
    ((suspended) coroutine)
    ((finished) #f)
    ((merged) (%generator-claim! who (%generator-outlet coroutine)))
    (else
     (let ((root (%generator-root coroutine)))
       (cond ((eq? (%coroutine-ref root 0) 'suspended) (%generator-detach! coroutine root) coroutine)
             ((eq? (%coroutine-state coroutine) 'running)
              (%error who "the generator is already running, so it cannot be resumed"))
             (else #f))))))

;; Shortens the path, so that the next search takes one step.
(define (%generator-root coroutine)
  (let ((outlet (%generator-outlet coroutine)))
    (if outlet
        (let ((root (%generator-root outlet)))
          (if (not (eq? root outlet)) (%generator-set-outlet! coroutine root))
          root)
        coroutine)))

;; Cuts a suspended chain in two, because someone wants an item from a coroutine in the middle. That
;; one becomes a root. The old root will go on from where the coroutine was delegated to.
(define (%generator-detach! coroutine root)
  (let ((frames (%coroutine-ref root 1)) (state (%coroutine-ref root 2)))
    (let redirect ((inner (%coroutine-of state)))
      (%generator-forget-shortcut! inner)
      (unless (eq? inner coroutine)
        (if (eq? (%generator-root inner) root) (%generator-set-outlet! inner coroutine))
        (redirect (%coroutine-of (%coroutine-resumer-state inner)))))
    (%coroutine-set! root 1 (%coroutine-ref coroutine 1))
    (%coroutine-set! root 2 (%coroutine-resumer-state coroutine))
    (%generator-set-outlet! coroutine #f)
    (%coroutine-set! coroutine 0 'suspended)
    (%coroutine-set! coroutine 1 frames)
    (%coroutine-set! coroutine 2 state)))

;; The coroutine must be running. Others may be running inside it.
(define (%generator-yield coroutine item)
  (%capture (lambda (frames) (%coroutine-leave (%generator-root coroutine) 'suspended frames item))))

;; Makes the running coroutine yield all the items of any generator.
(define (%generator-delegate outer generate)
  (if (%same-code? generate %generator-model)
      (%capture
       (lambda (frames)
         (let ((inner (generate %generator-key)))
           (if (and (eq? (%frames-depth frames) (%generator-base outer)) (%generator-unstarted? inner))
               (%generator-merge outer inner)
               (%generator-chain outer inner)))))
      (let forward ()
        (let ((item (generate)))
          (unless (eof-object? item)
            (%generator-yield outer item)
            (forward))))))

(define (%generator-unstarted? coroutine)
  (and (eq? (%coroutine-ref coroutine 0) 'suspended) (not (%coroutine-ref coroutine 2))))

(define (%generator-merge outer inner)
  (let ((body (%coroutine-ref inner 1)))
    (%coroutine-set! inner 0 'merged)
    (%coroutine-set! inner 1 #f)
    (%generator-set-outlet! inner outer)
    (body)))

;; The resume returns when the inner coroutine has finished, or has been detached.
(define (%generator-chain outer inner)
  (let ((inner (%generator-claim! 'yield-from inner)))
    (when inner
      (%generator-set-outlet! inner (%generator-root outer))
      (%coroutine-resume inner)
      (%generator-chain outer inner))))
