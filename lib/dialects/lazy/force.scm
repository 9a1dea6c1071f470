;; Forcing. A part of a lazy pair, vector or box is a value, or a promise of one.

;;; The value itself, forced. Its parts may still be promises.
(define (! value) (if (promise? value) (! (force value)) value))

;;; A copy of a list with all its tails forced, but not its elements.
(define (!list items)
  (let walk ((items (! items)) (before '()))
    (if (pair? items)
        (let ((element (car items))) (walk (! (cdr items)) (cons element before)))
        (append-reverse! before items))))

;;; A copy of a list with its tails and its elements forced, but not their parts.
(define (!!list items) (map ! (!list items)))

;;; A copy of a value with all its parts forced, through pairs, vectors and boxes. Cycles are kept.
(define (!! value)
  (define copies (make-strong-eqv-hash-table))
  (define (noted original copy)
    (hash-table-set! copies original copy)
    copy)
  (define (copy part)
    (let ((part (! part)))
      (cond ((not (or (pair? part) (vector? part) (%record-is? part 'box))) part)
            ((hash-table-ref/default copies part #f))
            ((pair? part) (let ((head (noted part (cons #f #f)))) (fill! head part) head))
            ((vector? part)
             (let ((new (noted part (make-vector (vector-length part)))))
               (do ((index 0 (+ index 1))) ((= index (vector-length part)) new)
                 (vector-set! new index (copy (vector-ref part index))))))
            (else (let ((new (noted part (racket:box #f))))
                    (racket:set-box! new (copy (racket:unbox part)))
                    new)))))
  (define (fill! new old)
    (set-car! new (copy (car old)))
    (let ((rest (! (cdr old))))
      (if (and (pair? rest) (not (hash-table-ref/default copies rest #f)))
          (let ((next (noted rest (cons #f #f)))) (set-cdr! new next) (fill! next rest))
          (set-cdr! new (copy rest)))))
  (copy value))

;;; Multiple values, each forced.
(define-syntax !values
  (syntax-rules () ((_ expression) (call-with-values (lambda () expression) (lambda all (apply values (map ! all)))))))

;;; Multiple values, each with all its parts forced.
(define-syntax !!values
  (syntax-rules () ((_ expression) (call-with-values (lambda () expression) (lambda all (apply values (map !! all)))))))
