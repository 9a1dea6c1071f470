;; heavy
;; flags: --max-stack 1M
(define numbers (iota 300000))
(fold-right + 0 (filter even? (map inc numbers))) ;=> 22500150000
(equal? (fold-right cons '() (filter number? (map - (map - numbers)))) (map max numbers numbers)) ;=> #t
(equal? (sort (reverse numbers) <) numbers) ;=> #t
(length (delete-duplicates (append numbers numbers))) ;=> 300000
(list (find negative? numbers) (every <= numbers numbers)) ;=> (#f #t)
(find even? (circular-list 1 3)) ;!! find expects a list that is not circular
(any > (circular-list 1) (circular-list 2)) ;!! not circular
