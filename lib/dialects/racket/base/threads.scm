;; Racket's threads. One runs until it ends, sleeps or must wait, and then the first that is ready goes on.

;; A thread's fields: its continuation while it is paused; a thunk that tells whether it can go on; the
;; time at which it wakes, or #f; and whether it has ended.
(define (%thread-record continue) (%record 'thread continue (lambda () #t) #f #f))

(define-syntax %part (syntax-rules () ((_ record index) (%record-ref record 'thread index 'thread))))

(define-syntax %set-part!
  (syntax-rules () ((_ record index value) (%record-set! record 'thread index value 'thread))))

(define %main-thread (%thread-record #f))

;; The running thread, and then the others in the order of their turns.
(define %turns (list %main-thread))

(define (%due? thread) (or ((%part thread 1)) (and (%part thread 2) (>= (current-jiffy) (%part thread 2)))))

(define (%next-turn)
  (let* ((waiting (remove thread-dead? (cdr %turns)))
         (next (find %due? waiting))
         (alarms (filter-map (lambda (thread) (%part thread 2)) waiting)))
    (cond (next (%give-turn next waiting #t))
          ((pair? alarms) (%nap (max 0 (- (apply min alarms) (current-jiffy)))) (%next-turn))
          (else (%give-turn %main-thread waiting #f)))))

(define (%give-turn thread waiting alive?)
  (set-car! %turns thread)
  (set-cdr! %turns (remq thread waiting))
  ((%part thread 0) alive?))

;; Lets other threads run until a thunk gives true, or the seconds have passed if they are not #f.
(define (%pause who ready? seconds)
  (let ((thread (current-thread)) (state (%dynamic)))
    (%set-part! thread 1 ready?)
    (%set-part! thread 2 (and seconds (+ (current-jiffy) (exact-round (* seconds (jiffies-per-second))))))
    (set-cdr! %turns (append (cdr %turns) (list thread)))
    (or (%capture (lambda (frames)
                    (%set-part! thread 0 (lambda (alive?) (%set-dynamic! state) (%resume frames alive?)))
                    (%next-turn)))
        (%error who "deadlock: every thread is waiting"))))

(define (%await who ready?) (if (not (ready?)) (%pause who ready? #f)))

;;; The thread that is running.
(define (current-thread) (car %turns))

;;; Starts a thread that calls a thunk. It has its turn when the others sleep or wait.
(define (thread thunk)
  (%check-procedure 'thread thunk)
  (let* ((state (%dynamic))
         (new (%thread-record
               (lambda (alive?)
                 (%set-dynamic! state)
                 (with-handlers ((exn? (lambda (problem) (eprintf "~a\n" (exn-message problem))))) (thunk))
                 (kill-thread (current-thread))))))
    (set-cdr! %turns (append (cdr %turns) (list new)))
    new))

;;; Whether the value is a thread.
(define (thread? value) (%record-is? value 'thread))

;;; Whether a thread has ended.
(define (thread-dead? thread) (%record-ref thread 'thread 3 'thread-dead?))

;;; Whether a thread has not ended.
(define (thread-running? thread) (not (thread-dead? thread)))

;;; Ends a thread.
(define (kill-thread thread)
  (if (eq? thread %main-thread) (exit))
  (%record-set! thread 'thread 3 #t 'kill-thread)
  (if (eq? thread (current-thread)) (%next-turn)))

;;; Waits until a thread has ended.
(define (thread-wait thread)
  (if (not (thread? thread)) (%wrong-type 'thread-wait "a thread" thread))
  (%await 'thread-wait (lambda () (thread-dead? thread)))
  (void))

;;; Waits for so many seconds, while other threads run.
(define (sleep [seconds 0])
  (if (not (and (rational? seconds) (>= seconds 0))) (%wrong-type 'sleep "a number that is not negative" seconds))
  (%pause 'sleep (lambda () #f) seconds)
  (void))

;;; A semaphore, whose count starts at zero unless it is given.
(define (make-semaphore [count 0]) (%check-count 'make-semaphore count) (%record 'semaphore count))

;;; Whether the value is a semaphore.
(define (semaphore? value) (%record-is? value 'semaphore))

(define (%semaphore-add! who semaphore change)
  (%record-set! semaphore 'semaphore 0 (+ (%record-ref semaphore 'semaphore 0 who) change) who))

;;; Adds one to the count of a semaphore.
(define (semaphore-post semaphore) (%semaphore-add! 'semaphore-post semaphore 1))

;;; Waits until the count of a semaphore is above zero, and takes one from it.
(define (semaphore-wait semaphore)
  (%await 'semaphore-wait (lambda () (> (%record-ref semaphore 'semaphore 0 'semaphore-wait) 0)))
  (%semaphore-add! 'semaphore-wait semaphore -1))

;;; Takes one from the count of a semaphore if it is above zero, and tells whether it did.
(define (semaphore-try-wait? semaphore)
  (if (> (%record-ref semaphore 'semaphore 0 'semaphore-try-wait?) 0)
      (begin (semaphore-wait semaphore) #t)
      (begin (sleep) #f)))

;;; Calls a procedure between semaphore-wait and semaphore-post.
(define (call-with-semaphore semaphore procedure)
  (dynamic-wind (lambda () (semaphore-wait semaphore)) procedure (lambda () (semaphore-post semaphore))))

;;; A channel, through which one thread hands values to another.
(define (make-channel) (%record 'channel '()))

(define (%offers who channel) (%record-ref channel 'channel 0 who))

;;; Offers a value on a channel, and waits until it is taken.
(define (channel-put channel value)
  (let ((offer (box value)))
    (%record-set! channel 'channel 0 (append (%offers 'channel-put channel) (list offer)) 'channel-put)
    (%await 'channel-put (lambda () (not (memq offer (%offers 'channel-put channel)))))
    (void)))

;;; Waits for a value on a channel, and takes it.
(define (channel-get channel)
  (%await 'channel-get (lambda () (pair? (%offers 'channel-get channel))))
  (let ((offers (%offers 'channel-get channel)))
    (%record-set! channel 'channel 0 (cdr offers) 'channel-get)
    (unbox (car offers))))

;;; Whether the value is a channel.
(define (channel? value) (%record-is? value 'channel))

;;; Takes a value from a channel if one is offered, or else gives #f.
(define (channel-try-get channel) (sync/timeout 0 channel))

(define (%happened? event)
  (cond ((thread? event) (thread-dead? event))
        ((semaphore? event) (> (%record-ref event 'semaphore 0 'sync) 0))
        ((channel? event) (pair? (%offers 'sync event)))
        (else (%wrong-type 'sync "a thread, a semaphore or a channel" event))))

;;; Like sync, but gives #f if so many seconds pass first.
(define (sync/timeout seconds . events)
  (let ((ready (lambda () (find %happened? events))))
    (if (not (ready)) (%pause 'sync ready seconds))
    (let ((event (ready)))
      (if (semaphore? event) (semaphore-wait event))
      (if (channel? event) (channel-get event) event))))

;;; Waits for the first of some threads, semaphores and channels, and gives it, or a channel's value.
(define (sync . events) (apply sync/timeout #f events))
