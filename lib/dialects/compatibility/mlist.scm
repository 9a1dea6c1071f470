;; compatibility/mlist: the list procedures, for lists that are made with mcons.

;;; A mutable list of the elements of a list.
(define (list->mlist list) (%check-list 'list->mlist list) (fold-right racket:mcons '() list))

;;; A list of the elements of a mutable list.
(define (mlist->list list) (racket:%mutable->list 'mlist->list list))

;;; A mutable list of the arguments.
(define (mlist . elements) (list->mlist elements))

;;; Whether the value is a mutable list.
(define (mlist? value) (and (or (null? value) (racket:mpair? value)) (racket:%mutable-pairs value) #t))

;;; A predicate for the mutable lists whose elements all satisfy another.
(define (mlistof test) (lambda (value) (and (mlist? value) (every test (mlist->list value)) #t)))

;;; Like length.
(define (mlength list) (length (racket:%checked-pairs 'mlength list)))

;;; Like list-tail.
(define (mlist-tail list count)
  (%check-count 'mlist-tail count)
  (do ((rest list (racket:mcdr rest)) (count count (- count 1))) ((= count 0) rest)))

;;; Like list-ref.
(define (mlist-ref list index) (racket:mcar (mlist-tail list index)))

;;; Like append.
(define (mappend . lists)
  (reduce-right (lambda (list tail) (fold-right racket:mcons tail (racket:%mutable->list 'mappend list)))
                '() lists))

;;; Like mappend, but each list is changed to end in the next.
(define (mappend! . lists)
  (reduce-right (lambda (list tail)
                  (if (null? list)
                      tail
                      (begin (racket:set-mcdr! (last (racket:%checked-pairs 'mappend! list)) tail) list)))
                '()
                lists))

;;; Like reverse.
(define (mreverse list) (fold racket:mcons '() (racket:%mutable->list 'mreverse list)))

;;; Like mreverse, but the result is made of the list's own pairs.
(define (mreverse! list)
  (fold (lambda (pair tail) (racket:set-mcdr! pair tail) pair) '() (racket:%checked-pairs 'mreverse! list)))

;;; Like map.
(define (mmap procedure . lists) (list->mlist (apply racket:map procedure (map mlist->list lists))))

;;; Like for-each.
(define (mfor-each procedure . lists) (apply racket:for-each procedure (map mlist->list lists)))

(define (%mutable-member who same? value list)
  (find (lambda (pair) (same? value (racket:mcar pair))) (racket:%checked-pairs who list)))

(define (%mutable-entry who same? key list)
  (find (lambda (entry) (same? key (racket:mcar entry))) (racket:%mutable->list who list)))

;;; Like member.
(define (mmember value list) (%mutable-member 'mmember equal? value list))

;;; Like memv.
(define (mmemv value list) (%mutable-member 'mmemv eqv? value list))

;;; Like memq.
(define (mmemq value list) (%mutable-member 'mmemq eq? value list))

;;; Like assoc.
(define (massoc key list) (%mutable-entry 'massoc equal? key list))

;;; Like assv.
(define (massv key list) (%mutable-entry 'massv eqv? key list))

;;; Like assq.
(define (massq key list) (%mutable-entry 'massq eq? key list))
