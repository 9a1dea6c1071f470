;; Continuations, dynamic-wind, parameters and multiple values.
;;
;; The dynamic environment is () or an immutable vector of five things: the winds, innermost first;
;; the handlers; the bindings of parameters; the running coroutine or #f; and the marks of the
;; promises that are being forced exclusively. A coroutine starts with all but itself empty, and
;; falls back on whoever resumed it last.

(define (%winds state) (if (null? state) '() (vector-ref state 0)))
(define (%handlers state) (if (null? state) '() (vector-ref state 1)))
(define (%bindings state) (if (null? state) '() (vector-ref state 2)))
(define (%coroutine-of state) (if (null? state) #f (vector-ref state 3)))
(define (%marks state) (if (null? state) '() (vector-ref state 4)))

(define (%coroutine-first-state coroutine) (vector '() '() '() coroutine '()))

;; Each gives a dynamic environment that differs from another in one thing.
(define (%state-with-winds state winds)
  (vector winds (%handlers state) (%bindings state) (%coroutine-of state) (%marks state)))

(define (%state-with-handlers state handlers)
  (vector (%winds state) handlers (%bindings state) (%coroutine-of state) (%marks state)))

(define (%state-with-binding state cell value)
  (vector (%winds state) (%handlers state) (%bind-parameter (%bindings state) cell value)
          (%coroutine-of state) (%marks state)))

(define (%state-with-mark state mark)
  (vector (%winds state) (%handlers state) (%bindings state) (%coroutine-of state) (cons mark (%marks state))))

;; Calls a thunk in another dynamic environment with the same winds.
(define (%with-dynamic state thunk)
  (let ((outer (%dynamic)))
    (%set-dynamic! state)
    (let ((result (thunk)))
      (%set-dynamic! outer)
      result)))

;;; Calls a producer with no arguments, and then the consumer on the values that it gave.
(define (call-with-values producer consumer)
  (let* ((result (producer)) (count (%values-count result)))
    (cond ((eq? count 1) (consumer result))
          ((eq? count 2) (consumer (%values-ref result 0) (%values-ref result 1)))
          ((eq? count 3) (consumer (%values-ref result 0) (%values-ref result 1) (%values-ref result 2)))
          (else (apply consumer (%values->list result))))))

;;; Calls a procedure on the continuation of this call, which may be resumed any number of times.
(define (call-with-current-continuation receiver)
  (%capture (lambda (frames) (receiver (%continuation frames (%dynamic))))))

;;; The same as call-with-current-continuation.
(define call/cc call-with-current-continuation)

;;; The same as call-with-current-continuation.
(define call-with-escape-continuation call-with-current-continuation)

(define (%continuation frames state)
  (define continuation
    (case-lambda
      ((value) (%throw frames state value))
      (results (%throw frames state (if (and (pair? results) (eq? (car results) %within-key))
                                        (begin (%rewind state) ((cadr results)))
                                        (apply values results))))))
  continuation)

;; A continuation that is called on this key and a thunk calls the thunk in its own dynamic environment.
(define %within-key (list 'within))

(define (%throw frames state result)
  (if (not (eq? state (%dynamic))) (%rewind state))
  (%resume frames result))

;; A wind is #(depth before after state), where state is the dynamic environment outside it.
(define (%wind-depth winds) (if (null? winds) 0 (vector-ref (car winds) 0)))

;;; Calls three thunks in turn, and before and after again whenever control enters or leaves thunk.
(define (dynamic-wind before thunk after)
  (if (not (procedure? after)) (%wrong-type 'dynamic-wind "a procedure" after))
  (before)
  (let* ((outer (%dynamic))
         (wind (vector (+ (%wind-depth (%winds outer)) 1) before after outer))
         (result (%with-dynamic (%state-with-winds outer (cons wind (%winds outer))) thunk)))
    (after)
    result))

;; Makes target the dynamic environment, running the thunks of the winds that are left and entered.
(define (%rewind target)
  (let ((from (%coroutine-of (%dynamic))) (to (%coroutine-of target)))
    (cond ((eq? from to) (%rewind-winds (%winds (%dynamic)) (%winds target)))
          ((and from (not (%coroutine-encloses? from to)))
           (%rewind-winds (%winds (%dynamic)) '())
           (%coroutine-abandon! from)
           (%rewind target))
          (else
           (%rewind (%coroutine-resumer-state to))
           (%coroutine-reenter! to)
           (%rewind-winds '() (%winds target))))
    (%set-dynamic! target)))

(define (%rewind-winds from to)
  (cond ((eq? from to))
        ((>= (%wind-depth from) (%wind-depth to))
         (%run-wind (car from) 2)
         (%rewind-winds (cdr from) to))
        (else
         (%rewind-winds from (cdr to))
         (%run-wind (car to) 1))))

(define (%run-wind wind which)
  (%set-dynamic! (vector-ref wind 3))
  ((vector-ref wind which)))

(define (%unwind-all) (%rewind '()))

;; The engine calls this with the dynamic environment in which an error or a limit ended a run.
(define (%unwind-from state)
  (%set-dynamic! state)
  (%unwind-all))

;; A parameter that is called on this key gives its cell; see src/builtins/parameters.rs.
(define %parameter-key (list 'parameter))

;;; A parameter: a procedure of no arguments whose value parameterize can change for a while.
(define make-parameter
  (case-lambda
    ((value) (%parameter (%parameter-cell #f value)))
    ((value converter) (%parameter (%parameter-cell converter (converter value))))))

(define (%parameter-converter cell) (%record-ref cell 'parameter-cell 0 'parameterize))
(define (%parameter-initial-value cell) (%record-ref cell 'parameter-cell 1 'parameter))

(define (%parameter cell)
  (define parameter
    (case-lambda
      (() (if (null? (%dynamic)) (%parameter-initial-value cell) (%parameter-value cell (%dynamic))))
      ((key) (if (eq? key %parameter-key) cell (%parameter-assign! cell key)))))
  parameter)

(define (%parameter-assign! cell value)
  (if (not (%parameters-settable?))
      (%error 'parameter "takes no arguments; change it with parameterize. It was given" value))
  (let ((convert (%parameter-converter cell)))
    (%set-parameter! cell (if convert (convert value) value))))

(define (%parameterize parameters new-values thunk)
  (let bind ((parameters parameters) (new-values new-values) (state (%dynamic)))
    (cond ((null? parameters) (%with-dynamic state thunk))
          ((%same-code? (car parameters) (%parameter #f))
           (let* ((cell ((car parameters) %parameter-key))
                  (convert (%parameter-converter cell))
                  (value (if convert (convert (car new-values)) (car new-values))))
             (bind (cdr parameters) (cdr new-values) (%state-with-binding state cell value))))
          (else (%wrong-type 'parameterize "a parameter" (car parameters))))))
