;; A procedure is drawn with its frames. They keep only the values that something has captured.
(define (adder step unused) (lambda (n) (+ n step)))
(draw (adder (list 1) 2))
;=> procedure (lambda n) in E1
;=> E1: made by adder, under global
;=>   step: [ 1 | / ]
;=>   unused: (not kept)
(draw car)
;=> #<procedure car>
;; Procedures that were made in one frame share it.
(define (cell value)
  (define (get) value)
  (define (put! new) (set! value new))
  (cons get put!))
(draw (cell 5))
;=> [ • | •─]──▶#1=procedure (put! new) in E1
;=>   ▼
;=> #2=procedure (get) in E1
;=> E1: made by cell, under global
;=>   value: 5
;=>   get: #2
;=>   put!: #1
;; The turn of a loop is under the frame that names the loop, and that is under the call.
(define (first-promise limit)
  (let loop ((n limit)) (if (> n 0) (loop (- n 1)) (delay (+ n limit)))))
(draw (first-promise 2))
;=> { promise: (+ n limit) in E3 }
;=> E3: made by loop, under E2
;=>   n: 0
;=> E2: made by letrec, under E1
;=>   loop: (not kept)
;=> E1: made by first-promise, under global
;=>   limit: 2
