;; How a for form becomes loops. Each group of clauses is a named let that carries the accumulators,
;; and every step, even from an inner loop to the outer one, is a tail call. So a loop over a range,
;; a list, a vector or a string makes no closure and allocates nothing.

;; A walk is (outer start more? element ahead step): the bindings before the loop, the binding of its
;; position, the test, the element, the bindings to make before the body, and the next position.
(define (%walk-of sequence rename compare)
  (define (call? name fewest most)
    (and (list? sequence) (pair? sequence) (compare (car sequence) (rename name))
         (<= fewest (length (cdr sequence)) most)))
  (define at (%temporary rename))
  (define whole (%temporary rename))
  (define later (%temporary rename))
  (define (range who start end step)
    (let ((low (%temporary rename)) (high (%temporary rename)) (by (if (real? step) step (%temporary rename))))
      (%code rename
             (((,low ,start) (,high ,end) ,@(if (real? step) '() (list (list by step))))
              (,at (begin (if (not (and (real? ,low) (real? ,high) (real? ,by))) (%check-range ',who ,low ,high ,by))
                          ,low))
              ,(cond ((not (real? step)) (%code rename (if (< ,by 0) (> ,at ,high) (< ,at ,high))))
                     ((< step 0) (%code rename (> ,at ,high)))
                     (else (%code rename (< ,at ,high))))
              ,at () (+ ,at ,by)))))
  (define (indexed size element)
    (%code rename (((,whole ,(cadr sequence)) (,later (,(rename size) ,whole)))
                   (,at 0) (< ,at ,later) (,(rename element) ,whole ,at) () (+ ,at 1))))
  (cond ((exact-nonnegative-integer? sequence) (range 'for 0 sequence 1))
        ((or (call? 'in-range 1 3) (call? 'range 1 3))
         (let ((who (%spelling (car sequence))) (bounds (cdr sequence)))
           (case (length bounds)
             ((1) (range who 0 (car bounds) 1))
             ((2) (range who (car bounds) (cadr bounds) 1))
             (else (apply range who bounds)))))
        ((call? 'in-naturals 0 0) (%code rename (() (,at 0) #t ,at () (+ ,at 1))))
        ((call? 'in-vector 1 1) (indexed 'vector-length 'vector-ref))
        ((call? 'in-string 1 1) (indexed 'string-length 'string-ref))
        ((call? 'in-list 1 1)
         (%code rename (((,whole ,sequence)) (,at ,whole) (pair? ,at) (car ,at) ((,later (cdr ,at))) ,later)))
        (else
         (%code rename
                (((,whole (%walk 'for ,sequence)))
                 (,at ,whole)
                 (or (pair? ,at) (not (or (null? ,at) (stream-empty? ,at))))
                 (if (pair? ,at) (car ,at) (racket:stream-first ,at))
                 ((,later (if (pair? ,at) (cdr ,at) (racket:stream-rest ,at))))
                 ,later)))))

(define (%check-for-clause clause)
  (if (not (and (%list-of-exactly? 2 clause)
                (or (identifier? (car clause)) (and (list? (car clause)) (every identifier? (car clause))))))
      (%syntax-error clause "a clause of a for form is a name and a sequence"
                     "write the clauses like ([i (in-range 10)] [x items])")))

;; A #:break or #:final among the forms of the body counts as a clause, as do the forms before it.
(define (%clauses-with-body clauses body rename)
  (let-values (((before after) (break keyword? body)))
    (if (%list-of-at-least? 3 after)
        (%clauses-with-body (append clauses (list '#:do before (car after) (cadr after))) (cddr after) rename)
        (values clauses body))))

;; (finish next) is the code for one round, where next is the code that goes on to the following
;; round. Both next and result see the accumulators under their names.
(define (%for-loops nested? accumulators clauses finish result rename compare)
  (define names (map car accumulators))
  (define done (%code rename (finished ,@names)))
  (define (loops clauses next)
    (cond ((null? clauses) (finish next))
          ((keyword? (car clauses))
           (if (null? (cdr clauses)) (%syntax-error (car clauses) "this keyword needs an expression after it"))
           (guarded (car clauses) (cadr clauses) (cddr clauses) next))
          (nested? (loop (list (car clauses)) (cdr clauses) next))
          (else (let-values (((group others) (break keyword? clauses))) (loop group others next)))))
  (define (guarded keyword test others next)
    (case keyword
      ((#:when) (%code rename (if ,test ,(loops others next) ,next)))
      ((#:unless) (%code rename (if ,test ,next ,(loops others next))))
      ((#:break) (%code rename (if ,test ,done ,(loops others next))))
      ((#:do) (%code rename (let () ,@test ,(loops others next))))
      ((#:final)
       (let ((last? (%temporary rename)) (outer finish))
         (set! finish (lambda (next) (outer (%code rename (if ,last? ,done ,next)))))
         (%code rename (let ((,last? ,test)) ,(loops others (%code rename (if ,last? ,done ,next)))))))
      (else (%syntax-error keyword "the keywords of a for form are #:when, #:unless, #:break, #:final and #:do"))))
  (define (loop group others exit)
    (for-each %check-for-clause group)
    (let* ((walks (map (lambda (clause) (%walk-of (cadr clause) rename compare)) group))
           (again (%temporary rename))
           (inner (loops others (%code rename (,again ,@names ,@(map sixth walks))))))
      (define (bind clause walk inner)
        (if (identifier? (car clause))
            (%code rename (let ((,(car clause) ,(fourth walk))) ,inner))
            (%code rename (let-values ((,(car clause) ,(fourth walk))) ,inner))))
      (%code rename
             (let* ,(append-map first walks)
               (let ,again (,@(map list names names) ,@(map second walks))
                 (if (and ,@(map third walks))
                     (let ,(append-map fifth walks) ,(fold-right bind inner group walks))
                     ,exit))))))
  (%code rename (let ((finished (lambda ,names ,result))) (let ,accumulators ,(loops clauses done)))))

;; (%for keyword nested? (accumulator ...) result stop? (template ... <> ...) clauses body ...) puts the
;; body where the <> is, and that gives the accumulators' next values. Then stop? may end the loops.
(define-syntax %for
  (er-macro-transformer
   (lambda (form rename compare)
     (apply
      (lambda (keyword nested? accumulators result stop? template . parts)
        (if (not (and (%list-of-at-least? 2 parts) (list? (car parts))))
            (%malformed form keyword (racket:format "(~a ([x items]) body)" (%spelling keyword))))
        (let-values (((clauses body) (%clauses-with-body (car parts) (cdr parts) rename)))
          (define names (map car accumulators))
          (define update
            (map (lambda (part) (if (eq? (%spelling part) '<>) (%code rename (let () ,@body)) part)) template))
          (define (finish next)
            (let ((next (if stop? (%code rename (if ,stop? (finished ,@names) ,next)) next)))
              (case (length names)
                ((0) (%code rename (begin ,update ,next)))
                ((1) (%code rename (let ((,(car names) ,update)) ,next)))
                (else (%code rename (let-values ((,names ,update)) ,next))))))
          (%for-loops nested? accumulators clauses finish result rename compare)))
      (cdr form)))))

(define-syntax %for-fold
  (syntax-rules ()
    ((_ keyword nested? ((name initial) ... #:result result) . parts)
     (%for keyword nested? ((name initial) ...) result #f (begin <>) . parts))
    ((_ keyword nested? ((name initial)) . parts)
     (%for keyword nested? ((name initial)) name #f (begin <>) . parts))
    ((_ keyword nested? ((name initial) ...) . parts)
     (%for keyword nested? ((name initial) ...) (values name ...) #f (begin <>) . parts))))

(define-syntax %for-vector
  (syntax-rules ()
    ((_ keyword nested? #:length size #:fill fill . parts)
     (let ((result (make-vector size fill)))
       (if (> (vector-length result) 0)
           (%for keyword nested?
                 ((index 0)) #f (= index (vector-length result)) (%fill-in result index <>) . parts))
       result))
    ((_ keyword nested? #:length size . parts) (%for-vector keyword nested? #:length size #:fill 0 . parts))
    ((_ keyword nested? . parts)
     (%for keyword nested? ((results '())) (list->vector (reverse results)) #f (cons <> results) . parts))))

(define (%fill-in vector index value) (vector-set! vector index value) (+ index 1))

(define (%hash-adding table entry) (%spread (lambda (key value) (hash-set table key value)) entry))

;; The rows of results, latest first, become a list for each name.
(define-syntax %for-lists
  (syntax-rules ()
    ((_ keyword nested? (name ... #:result result) . parts)
     (%for keyword nested? ((name '()) ...) (let ((name (reverse name)) ...) result) #f
           (%consing-each <> name ...) . parts))
    ((_ keyword nested? (name ...) . parts)
     (%for-lists keyword nested? (name ... #:result (values name ...)) . parts))))

(define (%consing-each row . lists) (apply values (racket:map cons (%spread list row) lists)))

;; The following rounds are wrapped in a stream, or combined from the right, so these are no loops.
(define-syntax %for-around
  (er-macro-transformer
   (lambda (form rename compare)
     (apply (lambda (keyword nested? final wrapper . parts)
              (if (not (and (%list-of-at-least? 2 parts) (list? (car parts))))
                  (%malformed form keyword (racket:format "(~a ([x items]) body)" (%spelling keyword))))
              (let-values (((clauses body) (%clauses-with-body (car parts) (cdr parts) rename)))
                (%for-loops nested? '() clauses
                            (lambda (next) (append wrapper (list (%code rename (let () ,@body)) next)))
                            final rename compare)))
            (cdr form)))))

(define-syntax %with-later (syntax-rules () ((_ names body next) (let-values ((names next)) body))))

(define-syntax %for-foldr
  (syntax-rules ()
    ((_ keyword nested? ((name initial) ... #:result result) . parts)
     (let-values (((name ...) (%for-foldr keyword nested? ((name initial) ...) . parts))) result))
    ((_ keyword nested? ((name initial) ...) . parts)
     (%for-around keyword nested? (values initial ...) (%with-later (name ...)) . parts))))
