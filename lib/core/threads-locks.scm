;; Mutexes, serializers and test-and-set!, on the scheduler of threads.scm.

;; A lock is #(kind number holder). It is numbered among its kind, for reports of deadlock.
(define %locks-made (list (cons "mutex" 0) (cons "serializer" 0)))

(define (%make-lock kind)
  (let ((made (assoc kind %locks-made)))
    (set-cdr! made (+ (cdr made) 1))
    (vector kind (cdr made) #f)))

(define (%lock-holder lock) (vector-ref lock 2))
(define (%lock-set-holder! lock thread) (vector-set! lock 2 thread))

;; A lock is free again when its holder was cut short by an error, here or in an earlier run. A
;; thread that finishes keeps its locks, since another may be meant to release them.
(define (%lock-free? lock scheduler)
  (let ((holder (%lock-holder lock)))
    (or (not holder)
        (and (%thread-index holder)
             (or (not (eq? (%thread-scheduler holder) scheduler)) (%thread-abandoned? holder))))))

(define (%lock-description lock waiter)
  (let ((holder (%lock-holder lock)))
    (string-append (vector-ref lock 0) " " (number->string (vector-ref lock 1)) ", which "
                   (cond ((eq? holder waiter) "it holds itself")
                         ((and (%thread-group holder) (not (%thread-index holder)))
                          (string-append (%thread-name holder) " held when it finished"))
                         (else (string-append (%thread-name holder) " holds"))))))

(define (%lock-acquire! lock)
  (%with-thread
   (lambda (thread)
     (define (free?) (%lock-free? lock (%thread-scheduler thread)))
     (if (or (%interruptible-thread) (not (free?)))
         (%thread-wait thread (%obstacle free? (lambda () (%lock-description lock thread)) #f)))
     (%lock-set-holder! lock thread))))

;;; A mutex: a procedure that takes the symbol acquire, and waits until no one else has it, or release.
(define (make-mutex)
  (let ((lock (%make-lock "mutex")))
    (define (mutex message)
      (case message
        ((acquire) (%lock-acquire! lock))
        ((release) (%lock-set-holder! lock #f))
        (else (%wrong-type 'mutex "the symbol acquire or release" message))))
    mutex))

;;; A serializer: given a procedure, it gives one that does the same, but never runs at the same
;;; time as any other from that serializer.
(define (make-serializer)
  (let ((lock (%make-lock "serializer")))
    ;; The holder is a thread that lasts as long as the call, so that an error frees the lock.
    (define (serializer procedure)
      (define (serialized . arguments)
        (%with-thread
         (lambda (thread)
           (dynamic-wind (lambda () (%lock-acquire! lock))
                         (lambda () (apply procedure arguments))
                         (lambda () (%lock-set-holder! lock #f))))))
      (%check-procedure 'serializer procedure)
      serialized)
    serializer))

;; A thread that fails on the same cell twice running is busy-waiting, and rests until the cell is
;; clear or no other thread is ready. It may yet give up by itself, so only this many failures in a
;; row count as a deadlock.
(define %spins-before-deadlock 10000)

;;; Whether the car of a pair is true; if it is not, it is set to #t. No other thread runs in between.
(define (test-and-set! cell)
  (if (not (pair? cell)) (%wrong-type 'test-and-set! "a pair" cell))
  (let ((thread (%interruptible-thread)))
    (if thread
        (let* ((spin (%thread-spin thread))
               (failures (if (and spin (eq? (car spin) cell)) (cdr spin) 0)))
          (%thread-wait thread
                        (and (> failures 0)
                             (%obstacle (lambda () (not (car cell)))
                                        (lambda () "a cell that test-and-set! always finds set")
                                        (< failures %spins-before-deadlock))))
          ;; This starts a new time slice, whose end would otherwise break the run of failures.
          (%set-switch! %thread-offer-turn)
          (if (car cell) (%thread-set-spin! thread (cons cell (+ failures 1)))))))
  (if (car cell) #t (begin (set-car! cell #t) #f)))
