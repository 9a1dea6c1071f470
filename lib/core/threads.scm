;; Lightweight threads that take turns, and the scheduler that says whose turn it is.
;;
;; A thread offers the turn before each access to shared state (the vm calls %thread-offer-turn)
;; and when it must wait. Built-in code is never interrupted, so what is written here is atomic.
;; The running thread is a parameter, and so no state here outlives an error that ends the run.
;;
;; The outermost parallel-execute makes a scheduler, and stands in it as its root thread. Inner
;; ones add their threads to the same scheduler.

(define %current-thread (make-parameter #f))

;; A scheduler is #(policy threads count root on-deadlock). The first count slots of the vector of
;; threads hold those that have not finished. (policy scheduler index) gives a thread that is ready,
;; or #f; the index is that of the thread whose turn it was.
(define (%scheduler-policy scheduler) (vector-ref scheduler 0))
(define (%scheduler-threads scheduler) (vector-ref scheduler 1))
(define (%scheduler-count scheduler) (vector-ref scheduler 2))
(define (%scheduler-root scheduler) (vector-ref scheduler 3))
(define (%scheduler-on-deadlock scheduler) (vector-ref scheduler 4))

;; A thread is #(scheduler group number index obstacle wake spin). The group and the number are #f for
;; the root, and the index is #f once it has finished. The obstacle is #f or what it waits for, and
;; (wake value) makes it go on. The spin is (cell . failures) if all it has lately done with its
;; turns is to fail at test-and-set!, and otherwise #f.
(define (%thread-scheduler thread) (vector-ref thread 0))
(define (%thread-group thread) (vector-ref thread 1))
(define (%thread-number thread) (vector-ref thread 2))
(define (%thread-index thread) (vector-ref thread 3))
(define (%thread-obstacle thread) (vector-ref thread 4))
(define (%thread-wake thread) (vector-ref thread 5))
(define (%thread-spin thread) (vector-ref thread 6))
(define (%thread-set-index! thread index) (vector-set! thread 3 index))
(define (%thread-set-obstacle! thread obstacle) (vector-set! thread 4 obstacle))
(define (%thread-set-wake! thread wake) (vector-set! thread 5 wake))
(define (%thread-set-spin! thread spin) (vector-set! thread 6 spin))

;; An obstacle is #(cleared? describe patient?). A patient one gives way when no thread is ready.
(define (%obstacle cleared? describe patient?) (vector cleared? describe patient?))
(define (%obstacle-cleared? obstacle) ((vector-ref obstacle 0)))
(define (%obstacle-description obstacle) ((vector-ref obstacle 1)))
(define (%obstacle-patient? obstacle) (vector-ref obstacle 2))

;; The threads of one parallel-execute are a group, #(parent active? unfinished). It is not active
;; while control has left the call by an exception or a continuation.
(define (%group-parent group) (vector-ref group 0))
(define (%group-active? group) (vector-ref group 1))
(define (%group-unfinished group) (vector-ref group 2))
(define (%group-set-active! group active?) (vector-set! group 1 active?))
(define (%group-set-unfinished! group count) (vector-set! group 2 count))

(define (%thread-add! scheduler group number)
  (let* ((index (%scheduler-count scheduler)) (thread (vector scheduler group number index #f #f #f)))
    (if (= index (vector-length (%scheduler-threads scheduler)))
        (vector-set! scheduler 1 (vector-grow (%scheduler-threads scheduler) (* index 2))))
    (vector-set! (%scheduler-threads scheduler) index thread)
    (vector-set! scheduler 2 (+ index 1))
    thread))

(define (%thread-remove! thread)
  (let* ((scheduler (%thread-scheduler thread))
         (threads (%scheduler-threads scheduler))
         (last (- (%scheduler-count scheduler) 1))
         (moved (vector-ref threads last)))
    (vector-set! threads (%thread-index thread) moved)
    (vector-set! threads last #f)
    (vector-set! scheduler 2 last)
    (%thread-set-index! moved (%thread-index thread))
    (%thread-set-index! thread #f)))

(define (%thread-abandoned? thread)
  (let ((group (%thread-group thread)))
    (and group (or (not (%group-active? group)) (%thread-abandoned? (%group-parent group))))))

;; Whether a dynamic environment is that of another thread, which will go on.
(define (%thread-paused-in? state)
  (let ((thread (%parameter-value (%current-thread %parameter-key) state)) (running (%current-thread)))
    (and thread running (not (eq? thread running))
         (eq? (%thread-scheduler thread) (%thread-scheduler running))
         (%thread-index thread)
         (not (%thread-abandoned? thread)))))

(define (%thread-ready? thread)
  (let ((obstacle (%thread-obstacle thread)))
    (and (or (not obstacle) (%obstacle-cleared? obstacle)) (not (%thread-abandoned? thread)))))

(define (%thread-label thread)
  (let ((parent (%group-parent (%thread-group thread))) (number (number->string (%thread-number thread))))
    (if (%thread-group parent) (string-append (%thread-label parent) "." number) number)))

(define (%thread-name thread)
  (if (%thread-group thread) (string-append "thread " (%thread-label thread)) "the main program"))

;; The first unfinished thread that passes a test, going round from an index, or #f.
(define (%scheduler-find scheduler start wanted?)
  (let ((threads (%scheduler-threads scheduler)) (count (%scheduler-count scheduler)))
    (let try ((offset 0))
      (and (< offset count)
           (let ((thread (vector-ref threads (remainder (+ start offset) count))))
             (if (wanted? thread) thread (try (+ offset 1))))))))

;; If the thread that is drawn must wait, the running one goes on, so that the holder of a lock is
;; found at once however many wait for it.
(define (%random-policy scheduler index)
  (let ((drawn (vector-ref (%scheduler-threads scheduler) (%random-below (%scheduler-count scheduler)))))
    (if (%thread-ready? drawn) drawn (%scheduler-find scheduler index %thread-ready?))))

;; Calls a procedure on the root thread of a new scheduler.
(define (%with-scheduler policy on-deadlock receiver)
  (let* ((scheduler (vector policy (make-vector 4 #f) 0 #f on-deadlock))
         (root (%thread-add! scheduler #f #f)))
    (vector-set! scheduler 3 root)
    (let ((result (%parameterize (list %current-thread) (list root) (lambda () (receiver root)))))
      (%thread-set-index! root #f)
      result)))

(define (%with-thread receiver)
  (let ((thread (%current-thread)))
    (if (and thread (%thread-index thread))
        (receiver thread)
        (%with-scheduler %random-policy (lambda (report) (error report)) receiver))))

(define (%thread-patient? thread)
  (and (not (%thread-abandoned? thread)) (%obstacle-patient? (%thread-obstacle thread))))

;; The thread that goes on next, or #f in a deadlock.
(define (%scheduler-next scheduler index)
  (or ((%scheduler-policy scheduler) scheduler index)
      (%scheduler-find scheduler (+ index 1) %thread-patient?)))

;; A deadlock is raised in the root, where the program can catch it and the error has a place.
(define (%scheduler-hand-over scheduler next)
  (if next
      ((%thread-wake next) #f)
      ((%thread-wake (%scheduler-root scheduler)) (%deadlock-report scheduler))))

(define (%thread-path thread)
  (let ((group (%thread-group thread)))
    (if group (append (%thread-path (%group-parent group)) (list (%thread-number thread))) '())))

(define (%thread-earlier? one other)
  (let compare ((one (%thread-path one)) (other (%thread-path other)))
    (and (pair? other)
         (or (null? one)
             (< (car one) (car other))
             (and (= (car one) (car other)) (compare (cdr one) (cdr other)))))))

(define (%deadlock-report scheduler)
  (let* ((threads (vector->list (%scheduler-threads scheduler) 0 (%scheduler-count scheduler)))
         (waits (filter-map (lambda (thread)
                              (let ((wait (and (not (%thread-abandoned? thread))
                                               (%obstacle-description (%thread-obstacle thread)))))
                                (and wait (string-append (%thread-name thread) " waits for " wait))))
                            (sort threads %thread-earlier?))))
    (apply string-append "deadlock: " (cdr (append-map (lambda (wait) (list "; " wait)) waits)))))

;; Lets the scheduler choose who goes on, and returns when it is this thread's turn again. That is
;; not before the obstacle, if there is one, is cleared or gives way.
(define (%thread-wait thread obstacle)
  (%thread-set-obstacle! thread obstacle)
  (%thread-set-spin! thread #f)
  (let* ((scheduler (%thread-scheduler thread))
         (next (%scheduler-next scheduler (%thread-index thread)))
         (deadlock
          (and (not (eq? next thread))
               (%capture
                (lambda (frames)
                  (let ((state (%dynamic)))
                    (%thread-set-wake! thread (lambda (value) (%set-dynamic! state) (%resume frames value)))
                    (%scheduler-hand-over scheduler next)))))))
    (%thread-set-obstacle! thread #f)
    (%thread-set-wake! thread #f)
    (if deadlock ((%scheduler-on-deadlock scheduler) deadlock))))

(define %uninterrupted? (make-parameter #f))

;; The running thread if others may take a turn now, or #f. A continuation may bring back a thread
;; that has finished, and it then runs alone.
(define (%interruptible-thread)
  (let ((thread (%current-thread)))
    (and thread (%thread-group thread) (%thread-index thread) (not (%uninterrupted?)) thread)))

(define (%thread-offer-turn)
  (let ((thread (%interruptible-thread)))
    (if thread (%thread-wait thread #f))))

;;; Calls a thunk, during which other threads get a turn only if it waits for them.
(define (without-interrupts thunk)
  (%check-procedure 'without-interrupts thunk)
  (%thread-offer-turn)
  (%parameterize (list %uninterrupted?) (list #t) thunk))

(define (%thread-start! group number thunk)
  (let* ((scheduler (%thread-scheduler (%group-parent group)))
         (thread (%thread-add! scheduler group number))
         (state (%dynamic)))
    ;; Named for backtraces.
    (define (parallel-execute)
      (%parameterize (list %current-thread %uninterrupted?) (list thread #f) thunk)
      (%thread-finish! thread))
    (%thread-set-wake! thread (lambda (value) (%set-dynamic! state) (%resume %coroutine-base parallel-execute)))))

(define (%thread-finish! thread)
  (let ((scheduler (%thread-scheduler thread)) (group (%thread-group thread)) (index (%thread-index thread)))
    (if (not index) (%error 'parallel-execute "a continuation cannot make a thread finish twice"))
    (%thread-remove! thread)
    (%group-set-unfinished! group (- (%group-unfinished group) 1))
    (%scheduler-hand-over scheduler (%scheduler-next scheduler index))))

;;; Calls each thunk in a thread of its own, and returns when all have finished. The threads take
;;; turns at random, between any two reads or writes of shared state.
(define (parallel-execute . thunks)
  (for-each (lambda (thunk) (%check-procedure 'parallel-execute thunk)) thunks)
  (%with-thread
   (lambda (parent)
     (let ((group (vector parent #f (length thunks))) (outermost? (not (%thread-group parent))))
       (dynamic-wind
        (lambda ()
          (%group-set-active! group #t)
          (if outermost? (%set-switch! %thread-offer-turn)))
        (lambda ()
          (fold (lambda (thunk number) (%thread-start! group number thunk) (+ number 1)) 1 thunks)
          (%thread-wait parent (%obstacle (lambda () (= (%group-unfinished group) 0)) (lambda () #f) #f)))
        (lambda ()
          (%group-set-active! group #f)
          (if outermost? (%set-switch! #f))))))))
