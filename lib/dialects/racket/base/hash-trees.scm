;; The trees of immutable hash tables. A tree is an association list, or a vector of trees that is
;; indexed by the next digit of a key's hash. A change copies only the path to its leaf.

(define %hash-branches 16)

(define %longest-leaf 8)

;; Keys that share this many digits stay in one leaf, however long it is.
(define %deepest-branch 7)

(define (%key-code kind key) (if (eq? kind 'equal) (hash key) (hash-by-identity key)))

(define (%leaf-entry kind leaf key) (if (eq? kind 'equal) (assoc key leaf) (assv key leaf)))

(define (%tree-entry kind tree key)
  (let descend ((tree tree) (code (if (vector? tree) (%key-code kind key) 0)))
    (if (vector? tree)
        (descend (vector-ref tree (remainder code %hash-branches)) (quotient code %hash-branches))
        (%leaf-entry kind tree key))))

;; A tree in which the leaf for a key is what a procedure makes of it.
(define (%tree-changed kind tree key change)
  (let descend ((tree tree) (code (%key-code kind key)) (depth 0))
    (if (vector? tree)
        (let ((copy (vector-copy tree)) (index (remainder code %hash-branches)))
          (vector-set! copy index (descend (vector-ref tree index) (quotient code %hash-branches) (+ depth 1)))
          copy)
        (%leaf-split kind (change tree) depth))))

(define (%leaf-split kind leaf depth)
  (if (or (<= (length leaf) %longest-leaf) (= depth %deepest-branch))
      leaf
      (let ((branches (make-vector %hash-branches '())) (unit (expt %hash-branches depth)))
        (for-each (lambda (entry)
                    (let ((index (remainder (quotient (%key-code kind (car entry)) unit) %hash-branches)))
                      (vector-set! branches index (cons entry (vector-ref branches index)))))
                  (reverse leaf))
        branches)))

(define (%tree-entries tree later)
  (if (vector? tree) (fold-right %tree-entries later (vector->list tree)) (append tree later)))
