(list 1 #;2 3 #;(4 #;5) #;#;6 7) ;=> (1 3)
'(a . #;b c #;d) ;=> (a . c)
(list 1 #| one #| two |# ) |# 2) ;=> (1 2)
#;(error "not run")
'done ;=> done
