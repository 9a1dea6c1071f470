;; Coroutines, on which generators are built.
;;
;; The fields of one are: 0 its state; 1 its frames while it is suspended (at first its thunk), and
;; its resumer's while it runs; 2 its own dynamic environment; 3 its resumer's. Fields 4 to 6
;; belong to generators-yield.scm.

(define (%make-coroutine thunk) (%record 'coroutine 'suspended thunk #f '() #f #f #f))

(define-syntax %coroutine-ref
  (syntax-rules () ((_ object field) (%record-ref object 'coroutine field 'generator))))

(define-syntax %coroutine-set!
  (syntax-rules () ((_ object field value) (%record-set! object 'coroutine field value 'generator))))

(define (%current-coroutine) (%coroutine-of (%dynamic)))

(define (%coroutine-resumer-state coroutine) (%coroutine-ref coroutine 3))

;; Whether inner is outer, or was resumed by it at some remove.
(define (%coroutine-encloses? outer inner)
  (and inner
       (or (eq? outer inner)
           (%coroutine-encloses? outer (%coroutine-of (%coroutine-resumer-state inner))))))

;; A coroutine is still marked as running when its thread has been cut short, or a run has been
;; abandoned without unwinding.
(define (%coroutine-state coroutine)
  (let ((state (%coroutine-ref coroutine 0)))
    (if (and (eq? state 'running)
             (not (%coroutine-encloses? coroutine (%current-coroutine)))
             (not (%thread-paused-in? (%coroutine-resumer-state coroutine))))
        'finished
        state)))

;; Control leaves by a continuation. The resumer is kept, since a guard may come back.
(define (%coroutine-abandon! coroutine)
  (%coroutine-set! coroutine 0 'finished)
  (%set-dynamic! (%coroutine-resumer-state coroutine)))

(define (%coroutine-reenter! coroutine)
  (if (or (eq? (%coroutine-ref coroutine 0) 'suspended) (not (%coroutine-ref coroutine 1)))
      (%error 'generator "a continuation cannot re-enter a generator that has yielded or finished since"))
  (%coroutine-set! coroutine 0 'running))

(define (%coroutine-resume coroutine)
  (cond ((eq? (%coroutine-ref coroutine 0) 'suspended)
         (%capture
          (lambda (resumer)
            (let ((own (%coroutine-ref coroutine 1)) (state (%coroutine-ref coroutine 2)))
              (%coroutine-set! coroutine 0 'running)
              (%coroutine-set! coroutine 1 resumer)
              (%coroutine-set! coroutine 3 (%dynamic))
              (if state
                  (begin (%set-dynamic! state) (%resume own (if #f #f)))
                  (%resume %coroutine-base (lambda () (%coroutine-run coroutine own))))))))
        ((eq? (%coroutine-state coroutine) 'running) (%error 'generator "it is already running"))
        (else (eof-object))))

;; Frames that call the thunk that they are given, with nothing below them. A coroutine that began
;; on top of its first resumer would keep that resumer's frames for ever. A built-in definition is
;; evaluated in a run of its own, so these frames hold nothing else.
(define %coroutine-base
  (%capture (lambda (definition)
              ((%capture (lambda (base) (%resume definition base)))))))

(define (%coroutine-run coroutine thunk)
  (%set-dynamic! (%coroutine-first-state coroutine))
  (thunk)
  (%coroutine-leave coroutine 'finished #f (eof-object)))

(define (%coroutine-yield value)
  (%capture (lambda (frames) (%coroutine-leave (%current-coroutine) 'suspended frames value))))

(define (%coroutine-leave coroutine state frames value)
  (let ((resumer (%coroutine-ref coroutine 1)))
    (%coroutine-set! coroutine 0 state)
    (%coroutine-set! coroutine 1 frames)
    (%coroutine-set! coroutine 2 (%dynamic))
    (%set-dynamic! (%coroutine-resumer-state coroutine))
    (%resume resumer value)))
