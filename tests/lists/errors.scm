(map car 5) ;!! map expects a list, but got
(map '(1 2) car) ;!! map expects a procedure
(for-each display '(1 2 . 3)) ;!! for-each expects a list
(filter odd? (circular-list 1 2)) ;!! filter expects a list
(map + (circular-list 1) (circular-list 2)) ;!! not circular
(map + '(1) 'x) ;!! map expects a list
(append-map identity '(1 2)) ;!! append-map expects a list
(fold + 0 (stream 1 2)) ;!! fold expects a list
(find even? '(1 . 3)) ;!! find expects a list
(any < '(2) 7) ;!! any expects a list
(assoc 1 '(2) =) ;!! assoc expects a list of pairs
(third '(1 2)) ;!! third expects a list of at least 3 elements
(last '()) ;!! last expects a list of at least 1 element
(take '(1 2) 3) ;!! take expects a list of at least 3 elements
(drop '(1 2) -1) ;!! drop expects an exact integer that is not negative
(take-right (circular-list 1) 1) ;!! not circular
(sublist '(1 2) 2 1) ;!! the start is after the end
(iota 2.5) ;!! iota expects an exact integer
(enumerate-interval 1 +inf.0) ;!! a finite real number
(sort < '(2 1)) ;!! sort expects a list or a vector
