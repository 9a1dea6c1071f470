;; Raising and handling. The handlers are part of the dynamic environment (see control.scm).

(define (%with-handlers handlers thunk)
  (%with-dynamic (%state-with-handlers (%dynamic) handlers) thunk))

;;; Calls a thunk, with a procedure that is called on whatever is raised meanwhile.
(define (with-exception-handler handler thunk)
  (if (not (procedure? handler)) (%wrong-type 'with-exception-handler "a procedure" handler))
  (%set-raise! raise)
  (%with-handlers (cons handler (%handlers (%dynamic))) thunk))

;; The handlers in force, innermost first. Those that were found outside a coroutine end in #f
;; rather than (), so that the search does not leave the coroutine and find them again.
(define (%current-handlers)
  (let search ((state (%dynamic)) (outside? #f))
    (let ((handlers (%handlers state)))
      (cond ((and (pair? handlers) outside?)
             (cons (car handlers) (%handlers-beyond state (cdr handlers))))
            ((and (null? handlers) (%coroutine-of state))
             (search (%coroutine-resumer-state (%coroutine-of state)) #t))
            (else handlers)))))

(define (%handlers-beyond state handlers)
  (cond ((pair? handlers) (cons (car handlers) (%handlers-beyond state (cdr handlers))))
        ((and (null? handlers) (%coroutine-of state))
         (let ((outer (%coroutine-resumer-state (%coroutine-of state))))
           (%handlers-beyond outer (%handlers outer))))
        (else #f)))

;;; Calls the current handler on an object, and gives what the handler returns.
(define (raise-continuable object)
  (let ((handlers (%current-handlers)))
    (if (pair? handlers)
        (%with-handlers (cdr handlers) (lambda () ((car handlers) object)))
        (%uncaught object))))

;;; Calls the current handler on an object. It is an error for the handler to return.
(define (raise object)
  (let ((handlers (%current-handlers)))
    (if (pair? handlers)
        (%with-handlers (cdr handlers)
                        (lambda ()
                          ((car handlers) object)
                          (error "an exception handler returned from an error that cannot be continued:" object)))
        (%uncaught object))))

;;; Raises an error object with a message and the values that it is about.
(define (error message . irritants)
  (raise (%make-error message irritants)))

;; The clauses run in the continuation of the guard form. If none applies, control goes back to
;; the raise, and the object is passed on from there.
(define (%guard body clauses)
  ((call/cc
    (lambda (leave)
      (let ((result
             (with-exception-handler
              (lambda (object)
                ((call/cc
                  (lambda (return)
                    (leave (lambda ()
                             (clauses object (lambda () (return (lambda () (raise-continuable object)))))))))))
              body)))
        (lambda () result))))))
