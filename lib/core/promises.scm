;; Promises that need more than the force instruction: chains of delay-force, and promises that
;; refuse to be forced while they run.

;; The promise that delay-force makes holds a link, whose car is the chain that it belongs to. A
;; chain is (#f . thunk) or (#t . value). Forcing takes over the chain of each promise that it
;; meets and makes that promise point back, so the first promise never holds the later ones.
(define (%delay-force thunk) (%chained-promise (list (cons #f thunk))))

(define (%chained-promise link) (%unobserved (delay (%force-chain link))))

(define %chained-model (%chained-promise #f))

(define (%force-chain link)
  (let ((chain (car link)))
    (cond ((car chain) (cdr chain))
          ((not (%memoizing?)) (%force-chain-afresh (cdr chain)))
          (else
           (let* ((next (%next-promise (cdr chain)))
                  (chain (car link))
                  (next-link (%promise-content next %chained-model)))
             (cond ((car chain))
                   (next-link
                    (set-car! chain (caar next-link))
                    (set-cdr! chain (cdar next-link))
                    (set-car! next-link chain))
                   (else
                    ;; What the thunk captured is let go before the last promise runs.
                    (set-cdr! chain (lambda () next))
                    (%end-chain! link (force next))))
             (%force-chain link))))))

(define (%end-chain! link value)
  (let ((chain (car link)))
    (if (not (car chain))
        (begin (set-car! chain #t) (set-cdr! chain value)))))

(define (%next-promise thunk)
  (let ((next (thunk)))
    (if (promise? next) next (%error 'delay-force "the expression gave a value that is not a promise:" next))))

(define (%force-chain-afresh thunk)
  (let* ((next (%next-promise thunk)) (next-link (%promise-content next %chained-model)))
    (if next-link (%force-chain-afresh (cdar next-link)) (force next))))

;; Once forced exclusively, a promise is replaced by one that holds a mark, (original).
;; The mark is in the dynamic environment for just as long as the force is in progress, so an
;; error or an escape leaves nothing to clean up.
(define (%marked-promise mark) (%unobserved (delay (force (car mark)))))

(define %marked-model (%marked-promise #f))

(define (%force-exclusively promise)
  (if (or (not (promise? promise)) (promise-forced? promise))
      (force promise)
      (let ((mark (%promise-content promise %marked-model)))
        (cond ((not mark)
               (let ((mark (list (%promise-copy promise))))
                 (%promise-become! promise (%marked-promise mark))
                 (%force-marked promise mark)))
              ((%marked? mark (%dynamic))
               (%error 'force "re-entrant promise: it is needed to compute its own value"))
              (else (%force-marked promise mark))))))

(define (%marked? mark state)
  (or (memq mark (%marks state))
      (and (%coroutine-of state) (%marked? mark (%coroutine-resumer-state (%coroutine-of state))))))

(define (%force-marked promise mark)
  (let ((state (%dynamic)))
    (%set-dynamic! (%state-with-mark state mark))
    (let ((value (force promise)))
      (%set-dynamic! state)
      value)))
