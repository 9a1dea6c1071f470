(define-structure planet name (moons 0) (mass 1 read-only #t))
(define earth (make-planet 'earth 1 6))
(set-planet-moons! earth 2)
(list (planet? earth) (planet? 5) (planet-name earth) (planet-moons earth)) ;=> (#t #f earth 2)
set-planet-mass! ;!! unbound variable
copy-planet ;!! unbound variable
(planet-name 5) ;!! planet-name expects a record of type planet

(define-structure (rect (constructor square-of (width #!optional height)) (constructor rect-of)
                        (keyword-constructor rect-with) (conc-name rect/) copier (predicate is-rect?))
  width (height 1) (colour 'red))
(define (parts r) (list (rect/width r) (rect/height r) (rect/colour r)))
(parts (square-of 3)) ;=> (3 1 red)
(parts (square-of 3 4)) ;=> (3 4 red)
(parts (rect-of 1 2 'blue)) ;=> (1 2 blue)
(parts (rect-with 'colour 'green 'width 7)) ;=> (7 1 green)
(rect-with 'depth 1) ;!! there is no such keyword: depth
(let* ((one (square-of 3)) (other (copy-rect one)))
  (set-rect/width! other 9)
  (list (is-rect? other) (rect/width one) (rect/width other)))
;=> (#t 3 9)

;; A default sees the constructor's parameters.
(define-structure (span (constructor span-from (low)) (conc-name #f)) low (high (* 2 low)))
(high (span-from 4)) ;=> 8

(define-structure (plain (type vector)) a b)
(make-plain 1 2) ;=> #(1 2)
(define-structure (row (type list) (named 'row) (initial-offset 1)) a b)
(make-row 1 2) ;=> (row #f 1 2)
(list (row? '(row #f 3 4)) (row? '()) (row-b '(row #f 3 4))) ;=> (#t #f 4)
(define-structure (tagged (type vector) named) a)
(list (tagged? (make-tagged 1)) (tagged? (vector)) (tagged-a (make-tagged 1))) ;=> (#t #f 1)

;; In a body, and with fields that are named like what the expansion uses.
(define (local)
  (define-structure node list value descriptor)
  (define-structure (leaf (type list)) list)
  (list (node-descriptor (make-node 1 2 3)) (make-leaf 4)))
(local) ;=> (3 (4))

(define-structure (bad (colour red)) a) ;!! define-structure has no such option
(define-structure twice a a) ;!! two fields have this name
(define-structure) ;!! define-structure needs a name

(define pet (make-record-type 'pet '(name legs)))
(define cat ((record-constructor pet '(legs)) 4))
((record-modifier pet 'name) cat 'tom)
(list (record? cat) (record? pet) ((record-predicate pet) cat) ((record-accessor pet 'name) cat)) ;=> (#t #f #t tom)
(record-type-field-names (record-type-descriptor earth)) ;=> (name moons mass)
