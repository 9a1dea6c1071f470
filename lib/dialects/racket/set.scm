;; racket/set. A set is a hash table whose keys are its members, and a list may stand for one too.

;;; Whether the value is an immutable set.
(define (set? value) (and (%record-is? value 'set) (immutable? (%members 'set? value))))

;;; Whether the value is a mutable set.
(define (set-mutable? value) (and (%record-is? value 'set) (not (set? value))))

;;; Whether the value is a set or a list.
(define (generic-set? value) (or (%record-is? value 'set) (list? value)))

(define (%members who set) (if (%record-is? set 'set) (%record-ref set 'set 0 who) (%wrong-type who "a set" set)))

(define (%fixed-members who set) (if (set? set) (%members who set) (%wrong-type who "an immutable set" set)))

(define (%changing-members who set)
  (if (set-mutable? set) (%members who set) (%wrong-type who "a mutable set" set)))

(define (%set-of who make kind members)
  (%check-list who members)
  (%record 'set (make who kind (map (lambda (member) (cons member #t)) members))))

;;; An immutable set of the elements of a list, compared with equal?.
(define (list->set members) (%set-of 'list->set %immutable-hash 'equal members))

;;; Like list->set, with eqv?.
(define (list->seteqv members) (%set-of 'list->seteqv %immutable-hash 'eqv members))

;;; Like list->set, with eq?.
(define (list->seteq members) (%set-of 'list->seteq %immutable-hash 'eq members))

;;; Like list->set, but mutable.
(define (list->mutable-set members) (%set-of 'list->mutable-set %mutable-hash 'equal members))

;;; An immutable set of the arguments.
(define (set . members) (list->set members))

;;; Like set, with eqv?.
(define (seteqv . members) (list->seteqv members))

;;; Like set, with eq?.
(define (seteq . members) (list->seteq members))

;;; A mutable set of the arguments.
(define (mutable-set . members) (list->mutable-set members))

;;; Like mutable-set, with eqv?.
(define (mutable-seteqv . members) (%set-of 'mutable-seteqv %mutable-hash 'eqv members))

;;; Like mutable-set, with eq?.
(define (mutable-seteq . members) (%set-of 'mutable-seteq %mutable-hash 'eq members))

;;; A list of the members of a set.
(define (set->list set) (if (list? set) set (hash-keys (%members 'set->list set))))

;;; The same as set->list.
(define in-set set->list)

;;; The same as set->list.
(define set->stream set->list)

;;; Whether a set has a member.
(define (set-member? set value)
  (if (list? set) (and (member value set) #t) (hash-has-key? (%members 'set-member? set) value)))

;;; The number of members of a set.
(define (set-count set) (if (list? set) (length set) (hash-count (%members 'set-count set))))

;;; Whether a set has no members.
(define (set-empty? set) (= (set-count set) 0))

;;; A set with one member more.
(define (set-add set value)
  (cond ((not (list? set)) (%record 'set (hash-set (%fixed-members 'set-add set) value #t)))
        ((member value set) set)
        (else (cons value set))))

;;; A set without a member.
(define (set-remove set value)
  (if (list? set) (delete value set) (%record 'set (hash-remove (%fixed-members 'set-remove set) value))))

;;; Adds a member to a mutable set.
(define (set-add! set value) (hash-set! (%changing-members 'set-add! set) value #t))

;;; Removes a member from a mutable set.
(define (set-remove! set value) (hash-remove! (%changing-members 'set-remove! set) value))

;;; Removes every member from a mutable set.
(define (set-clear! set) (hash-clear! (%changing-members 'set-clear! set)))

;;; An empty set of the same kind.
(define (set-clear set) (if (list? set) '() (%record 'set (hash-clear (%fixed-members 'set-clear set)))))

;;; A mutable set with the members of another.
(define (set-copy set) (%record 'set (hash-copy (%members 'set-copy set))))

;;; Some member of a set.
(define (set-first set)
  (if (set-empty? set) (%wrong-type 'set-first "a set that is not empty" set) (car (set->list set))))

;;; A set without the member that set-first gives.
(define (set-rest set) (set-remove set (set-first set)))

(define (%outside set others)
  (remove (lambda (value) (every (lambda (other) (set-member? other value)) others)) (set->list set)))

;;; The set of the members of any of the sets.
(define (set-union set . others) (fold-left set-add set (append-map set->list others)))

;;; The set of the members of all the sets.
(define (set-intersect set . others) (fold-left set-remove set (%outside set others)))

;;; The set of the members of the first set that are in no other.
(define (set-subtract set . others) (fold-left set-remove set (append-map set->list others)))

;;; The set of the values that are in an odd number of the sets.
(define (set-symmetric-difference set . others)
  (fold-left (lambda (set value) ((if (set-member? set value) set-remove set-add) set value))
             set
             (append-map set->list others)))

;;; Like set-union, but changes the first set.
(define (set-union! set . others) (for-each (lambda (value) (set-add! set value)) (append-map set->list others)))

;;; Like set-intersect, but changes the first set.
(define (set-intersect! set . others) (set-subtract! set (%outside set others)))

;;; Like set-subtract, but changes the first set.
(define (set-subtract! set . others)
  (for-each (lambda (value) (set-remove! set value)) (append-map set->list others)))

;;; Whether every member of one set is in another.
(define (subset? part whole) (null? (%outside part (list whole))))

;;; Whether one set is a subset of another, and smaller.
(define (proper-subset? part whole) (and (subset? part whole) (not (subset? whole part))))

;;; Whether two sets have the same members.
(define (set=? one other) (and (subset? one other) (subset? other one)))

;;; A list of what a procedure gives for each member of a set.
(define (set-map set procedure) (map procedure (set->list set)))

;;; Calls a procedure on each member of a set.
(define (set-for-each set procedure) (for-each procedure (set->list set)))

;;; Like for/list, but gives a set.
(define-syntax for/set
  (syntax-rules () ((_ . parts) (%for for/set #f ((members (set))) members #f (set-add members <>) . parts))))

;;; Like for/set, but each clause is nested in the one before.
(define-syntax for*/set
  (syntax-rules () ((_ . parts) (%for for*/set #t ((members (set))) members #f (set-add members <>) . parts))))

;;; Like for/set, but gives a mutable set.
(define-syntax for/mutable-set (syntax-rules () ((_ . parts) (set-copy (for/set . parts)))))

;;; Like for*/set, but gives a mutable set.
(define-syntax for*/mutable-set (syntax-rules () ((_ . parts) (set-copy (for*/set . parts)))))
