;; What a program raises is shown in its own words.
(error "no method:" 'fly "high") ;!! error: no method: fly "high"
(error 'deposit "negative amount:" -5) ;!! error: deposit: negative amount: -5
(raise 'oops) ;!! the symbol oops was raised, and nothing handled it
(error "cyclic:" '#0=(1 . #0#)) ;!! cyclic: #0=(1 . #0#)
(guard (e ((string? e) e)) (car 0)) ;!! car expects a pair
