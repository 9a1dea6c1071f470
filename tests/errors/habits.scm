;; Words from other languages.
(define items '(1 2))
(!= 1 2) ;!! (not (= a b))
(&& #t #f) ;!! (and a b)
(|| #t #f) ;!! (or a b)
(** 2 3) ;!! expt
(=> 2 1) ;!! >=
(len items) ;!! use length
(def one 1) ;!! (define name value)
(while #t 1) ;!! calls itself
None ;!! '()
items.length ;!! (length items)
(display 'two words') ;!! double quotes
(= "a" "a") ;!! equal?
(+ "a" "b") ;!! string-append
(items 0) ;!! (list-ref items 0)
