;; The for family. Each form says what it accumulates, and for-loops.scm does the rest.

;;; (for ([name sequence] ...) body ...) evaluates the body for the elements of the sequences in step.
;;; #:when, #:unless, #:break and #:final may come between the clauses, and the later ones then nest.
(define-syntax for
  (syntax-rules () ((_ . parts) (%for for #f () (void) #f (begin <>) . parts))))

;;; Like for, but each clause is nested in the one before.
(define-syntax for*
  (syntax-rules () ((_ . parts) (%for for* #t () (void) #f (begin <>) . parts))))

;;; Like for, and gives a list of the body's values.
(define-syntax for/list
  (syntax-rules () ((_ . parts) (%for for/list #f ((results '())) (reverse results) #f (cons <> results) . parts))))

;;; Like for/list, but each clause is nested in the one before.
(define-syntax for*/list
  (syntax-rules ()
    ((_ . parts) (%for for*/list #t ((results '())) (reverse results) #f (cons <> results) . parts))))

;;; Like for/list, but gives a vector. #:length and #:fill may come first.
(define-syntax for/vector
  (syntax-rules () ((_ . parts) (%for-vector for/vector #f . parts))))

;;; Like for/vector, but each clause is nested in the one before.
(define-syntax for*/vector
  (syntax-rules () ((_ . parts) (%for-vector for*/vector #t . parts))))

;;; Like for, and gives the sum of the body's values.
(define-syntax for/sum
  (syntax-rules () ((_ . parts) (%for for/sum #f ((sum 0)) sum #f (+ sum <>) . parts))))

;;; Like for/sum, but each clause is nested in the one before.
(define-syntax for*/sum
  (syntax-rules () ((_ . parts) (%for for*/sum #t ((sum 0)) sum #f (+ sum <>) . parts))))

;;; Like for, and gives the product of the body's values.
(define-syntax for/product
  (syntax-rules () ((_ . parts) (%for for/product #f ((product 1)) product #f (* product <>) . parts))))

;;; Like for/product, but each clause is nested in the one before.
(define-syntax for*/product
  (syntax-rules () ((_ . parts) (%for for*/product #t ((product 1)) product #f (* product <>) . parts))))

;;; Like for, but stops at a false value of the body, and gives the last value.
(define-syntax for/and
  (syntax-rules () ((_ . parts) (%for for/and #f ((result #t)) result (not result) (begin <>) . parts))))

;;; Like for/and, but each clause is nested in the one before.
(define-syntax for*/and
  (syntax-rules () ((_ . parts) (%for for*/and #t ((result #t)) result (not result) (begin <>) . parts))))

;;; Like for, but stops at a true value of the body, and gives it.
(define-syntax for/or
  (syntax-rules () ((_ . parts) (%for for/or #f ((result #f)) result result (begin <>) . parts))))

;;; Like for/or, but each clause is nested in the one before.
(define-syntax for*/or
  (syntax-rules () ((_ . parts) (%for for*/or #t ((result #f)) result result (begin <>) . parts))))

;;; Like for, but stops at the first value of the body, and gives it or #f.
(define-syntax for/first
  (syntax-rules () ((_ . parts) (%for for/first #f ((result #f)) result #t (begin <>) . parts))))

;;; Like for/first, but each clause is nested in the one before.
(define-syntax for*/first
  (syntax-rules () ((_ . parts) (%for for*/first #t ((result #f)) result #t (begin <>) . parts))))

;;; Like for, and gives the last value of the body, or #f.
(define-syntax for/last
  (syntax-rules () ((_ . parts) (%for for/last #f ((result #f)) result #f (begin <>) . parts))))

;;; Like for/last, but each clause is nested in the one before.
(define-syntax for*/last
  (syntax-rules () ((_ . parts) (%for for*/last #t ((result #f)) result #f (begin <>) . parts))))

;;; (for/fold ([name initial] ...) clauses body ...) is like for, but the body gives the next values of
;;; the names. The result is their last values, or the expression that follows them after #:result.
(define-syntax for/fold
  (syntax-rules () ((_ . parts) (%for-fold for/fold #f . parts))))

;;; Like for/fold, but each clause is nested in the one before.
(define-syntax for*/fold
  (syntax-rules () ((_ . parts) (%for-fold for*/fold #t . parts))))

;;; Like for/fold, from the last element to the first.
(define-syntax for/foldr
  (syntax-rules () ((_ . parts) (%for-foldr for/foldr #f . parts))))

;;; Like for/foldr, but each clause is nested in the one before.
(define-syntax for*/foldr
  (syntax-rules () ((_ . parts) (%for-foldr for*/foldr #t . parts))))

;;; (for/lists (name ...) clauses body ...) gives a list for each of the body's values.
(define-syntax for/lists
  (syntax-rules () ((_ . parts) (%for-lists for/lists #f . parts))))

;;; Like for/lists, but each clause is nested in the one before.
(define-syntax for*/lists
  (syntax-rules () ((_ . parts) (%for-lists for*/lists #t . parts))))

;;; Like for, and gives a hash table. The body gives two values, a key and its value.
(define-syntax for/hash
  (syntax-rules ()
    ((_ . parts) (%for for/hash #f ((table (racket:hash))) table #f (%hash-adding table <>) . parts))))

;;; Like for/hash, but each clause is nested in the one before.
(define-syntax for*/hash
  (syntax-rules ()
    ((_ . parts) (%for for*/hash #t ((table (racket:hash))) table #f (%hash-adding table <>) . parts))))

;;; Like for/hash, with keys compared by eq?.
(define-syntax for/hasheq
  (syntax-rules () ((_ . parts) (%for for/hasheq #f ((table (hasheq))) table #f (%hash-adding table <>) . parts))))

;;; Like for/hasheq, but each clause is nested in the one before.
(define-syntax for*/hasheq
  (syntax-rules () ((_ . parts) (%for for*/hasheq #t ((table (hasheq))) table #f (%hash-adding table <>) . parts))))

;;; Like for/hash, with keys compared by eqv?.
(define-syntax for/hasheqv
  (syntax-rules ()
    ((_ . parts) (%for for/hasheqv #f ((table (hasheqv))) table #f (%hash-adding table <>) . parts))))

;;; Like for/hasheqv, but each clause is nested in the one before.
(define-syntax for*/hasheqv
  (syntax-rules ()
    ((_ . parts) (%for for*/hasheqv #t ((table (hasheqv))) table #f (%hash-adding table <>) . parts))))
