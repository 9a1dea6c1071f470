;; data/queue. A queue holds a list whose first pair has no element, and the last pair of that list.

(define %queue-type (racket:%struct-descriptor 'queue '(head tail) #f 'opaque #f))

(define (%queue-head who queue) (%struct-ref queue %queue-type 0 who))

;;; A new queue with no elements.
(define (make-queue) (let ((head (list #f))) (%record %queue-type head head)))

;;; Whether the value is a queue.
(define (queue? value) (%record-is? value %queue-type))

;;; Whether a queue has no elements.
(define (queue-empty? queue) (null? (cdr (%queue-head 'queue-empty? queue))))

;;; Whether the value is a queue that has an element.
(define (non-empty-queue? value) (and (queue? value) (not (queue-empty? value))))

;;; A list of the elements of a queue, from its front.
(define (queue->list queue) (list-copy (cdr (%queue-head 'queue->list queue))))

;;; The same as queue->list.
(define in-queue queue->list)

;;; The number of elements in a queue.
(define (queue-length queue) (length (cdr (%queue-head 'queue-length queue))))

(define (%insert-after! who queue pair element)
  (set-cdr! pair (cons element (cdr pair)))
  (if (null? (cddr pair)) (%struct-set! queue %queue-type 1 (cdr pair) who)))

;;; Adds an element at the back of a queue.
(define (enqueue! queue element) (%insert-after! 'enqueue! queue (%struct-ref queue %queue-type 1 'enqueue!) element))

;;; Adds an element at the front of a queue.
(define (enqueue-front! queue element)
  (%insert-after! 'enqueue-front! queue (%queue-head 'enqueue-front! queue) element))

;;; Removes the element at the front of a queue, and gives it.
(define (dequeue! queue)
  (let ((front (cdr (%queue-head 'dequeue! queue))))
    (if (null? front) (%error 'dequeue! "the queue is empty"))
    (%struct-set! queue %queue-type 0 front 'dequeue!)
    (let ((element (car front))) (set-car! front #f) element)))
