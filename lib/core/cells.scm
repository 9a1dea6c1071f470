;; MIT Scheme's small containers.

;;; A new cell, which holds one value.
(define (make-cell #!optional contents) (%record 'cell (if (default-object? contents) #f contents)))

;;; Whether the value is a cell.
(define (cell? value) (%record-is? value 'cell))

;;; The value in a cell.
(define (cell-contents cell) (%record-ref cell 'cell 0 'cell-contents))

;;; Replaces the value in a cell.
(define (set-cell-contents! cell value) (%record-set! cell 'cell 0 value 'set-cell-contents!))

;;; Calls a thunk while a cell holds a value, and restores the cell whenever the thunk is left.
(define (bind-cell-contents! cell value thunk)
  (define (swap!)
    (let ((other (cell-contents cell)))
      (set-cell-contents! cell value)
      (set! value other)))
  (dynamic-wind swap! thunk swap!))

;;; A new weak pair. Tarry keeps its car for as long as the pair lives.
(define (weak-cons head tail) (%record 'weak-pair head tail))

;;; Whether the value is a weak pair.
(define (weak-pair? value) (%record-is? value 'weak-pair))

;;; The car of a weak pair.
(define (weak-car pair) (%record-ref pair 'weak-pair 0 'weak-car))

;;; Whether the car of a weak pair is anything but #f.
(define (weak-pair/car? pair) (and (%record-ref pair 'weak-pair 0 'weak-pair/car?) #t))

;;; The cdr of a weak pair.
(define (weak-cdr pair) (%record-ref pair 'weak-pair 1 'weak-cdr))

;;; Replaces the car of a weak pair.
(define (weak-set-car! pair value) (%record-set! pair 'weak-pair 0 value 'weak-set-car!))

;;; Replaces the cdr of a weak pair.
(define (weak-set-cdr! pair value) (%record-set! pair 'weak-pair 1 value 'weak-set-cdr!))
