;; racket/list: lists made from numbers and from other lists.

(define (%check-range who start end step)
  (if (not (real? start)) (%wrong-type who "a real number" start))
  (if (not (real? end)) (%wrong-type who "a real number" end))
  (if (not (real? step)) (%wrong-type who "a real number" step)))

(define (%numbers-until stop? start step)
  (let next ((number start) (numbers '()))
    (if (stop? number) (reverse numbers) (next (+ number step) (cons number numbers)))))

;;; The list of numbers from a start, or zero, up to but not including an end.
(define range
  (case-lambda
    ((end) (range 0 end 1))
    ((start end) (range start end 1))
    ((start end step)
     (%check-range 'range start end step)
     (%numbers-until (lambda (number) (if (< step 0) (<= number end) (>= number end))) start step))))

;;; Like range, but the end is included.
(define (inclusive-range start end [step 1])
  (%check-range 'inclusive-range start end step)
  (%numbers-until (lambda (number) (if (< step 0) (< number end) (> number end))) start step))

;;; Like append, but the last argument is a list of the remaining lists.
(define (append* first . others) (apply append (apply cons* first others)))

;;; The list of the leaves of a tree of pairs.
(define (flatten tree)
  (let walk ((tree tree) (leaves '()))
    (cond ((null? tree) leaves)
          ((pair? tree) (walk (car tree) (walk (cdr tree) leaves)))
          (else (cons tree leaves)))))

;;; A list with a separator between its elements. With #:splice? the separators are lists of elements.
(define (add-between elements separator #:before-first [opening '()] #:before-last [final separator]
                     #:after-last [closing '()] #:splice? [splice? #f])
  (define (spliced separator) (if splice? separator (list separator)))
  (%check-list 'add-between elements)
  (append opening
          (let next ((rest elements))
            (if (or (null? rest) (null? (cdr rest)))
                (append rest closing)
                (cons (car rest) (append (spliced (if (null? (cddr rest)) final separator)) (next (cdr rest))))))))

;;; The elements that do not satisfy a predicate.
(define (filter-not test list) (%check-traversal 'filter-not test list) (remove test list))

;;; A list without the first element that satisfies a predicate.
(define (remf test list) (%without-first 'remf test list))

;;; The same as filter-not.
(define remf* filter-not)

;; A procedure that gives, for each key, the first entry that was offered with the same key.
(define (%first-entry-finder same?)
  (if (memq same? (list equal? eqv? eq?))
      (let ((table (make-hash-table same?)))
        (lambda (key entry) (hash-table-ref table key (lambda () (hash-table-set! table key entry) entry))))
      (let ((seen '()))
        (lambda (key entry)
          (cond ((assoc key seen same?) => cdr)
                (else (set! seen (cons (cons key entry) seen)) entry))))))

(define (%repeat-detector same? key)
  (let ((first-entry (%first-entry-finder same?)))
    (lambda (element)
      (let ((entry (list element))) (not (eq? entry (first-entry (key element) entry)))))))

;;; A list without the elements that are equal? to an earlier one. #:key gives the part to compare.
(define (remove-duplicates list [same? equal?] #:key [key values])
  (%check-traversal 'remove-duplicates same? list)
  (remove (%repeat-detector same? key) list))

;;; The first element that is equal? to an earlier one, or else #f.
(define (check-duplicates list [same? equal?] #:key [key values] #:default [default #f])
  (%check-traversal 'check-duplicates same? list)
  (cond ((find-tail (%repeat-detector same? key) list) => car)
        (else (%failure-result default))))

;;; The lists of the elements for which a procedure gives the same key.
(define (group-by key elements [same? equal?])
  (%check-traversal 'group-by key elements)
  (let ((first-entry (%first-entry-finder same?)))
    (define (add element groups)
      (let* ((new (list '())) (group (first-entry (key element) new)))
        (set-car! group (cons element (car group)))
        (if (eq? group new) (cons group groups) groups)))
    (map (lambda (group) (reverse (car group))) (reverse (fold add '() elements)))))

(define (%best who better? measure list)
  (%check-traversal who measure list)
  (if (null? list) (%wrong-type who "a list that is not empty" list))
  (let next ((best (car list)) (score (measure (car list))) (rest (cdr list)))
    (if (null? rest)
        best
        (let ((other (measure (car rest))))
          (if (better? other score) (next (car rest) other (cdr rest)) (next best score (cdr rest)))))))

;;; The first element for which a procedure gives the least number.
(define (argmin measure list) (%best 'argmin < measure list))

;;; The first element for which a procedure gives the greatest number.
(define (argmax measure list) (%best 'argmax > measure list))

;;; The elements of a list in a random order.
(define (shuffle list)
  (%check-list 'shuffle list)
  (racket:sort list < #:key (lambda (element) (random 1.)) #:cache-keys? #t))

;;; Every list that has one element of each of the lists.
(define (cartesian-product . lists)
  (for-each (lambda (list) (%check-list 'cartesian-product list)) lists)
  (fold-right (lambda (list rows)
                (append-map (lambda (element) (map (lambda (row) (cons element row)) rows)) list))
              '(())
              lists))

;;; Every selection from a list, or those of one size.
(define (combinations elements [size #f])
  (%check-list 'combinations elements)
  (if size (%check-count 'combinations size))
  (if size
      (let choose ((rest elements) (spare (- (length elements) size)) (size size) (chosen '()) (later '()))
        (cond ((< spare 0) later)
              ((= size 0) (cons (reverse chosen) later))
              (else (choose (cdr rest) spare (- size 1) (cons (car rest) chosen)
                            (choose (cdr rest) (- spare 1) size chosen later)))))
      (let choose ((rest (reverse elements)) (chosen '()) (later '()))
        (if (null? rest)
            (cons chosen later)
            (choose (cdr rest) chosen (choose (cdr rest) (cons (car rest) chosen) later))))))

;;; Every order of the elements of a list.
(define (permutations elements)
  (%check-list 'permutations elements)
  (let arrange ((unused elements) (chosen '()) (later '()))
    (if (null? unused)
        (cons chosen later)
        (let pick ((before '()) (rest unused) (later later))
          (if (null? rest)
              later
              (pick (cons (car rest) before)
                    (cdr rest)
                    (arrange (append-reverse before (cdr rest)) (cons (car rest) chosen) later)))))))

;;; The same as combinations.
(define in-combinations combinations)

;;; The same as permutations.
(define in-permutations permutations)
