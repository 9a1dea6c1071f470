(list (symbol-append 'a '- 'b) (string->symbol "A b") (symbol->string 'abc) (symbol<? 'a 'b)) ;=> (a-b |A b| "abc" #t)
(list (symbol? (gensym)) (eq? (gensym) (gensym)) (eq? (gensym 'a) (generate-uninterned-symbol))) ;=> (#t #f #f)
(let ((fresh (gensym))) (eq? fresh (string->symbol (symbol->string fresh)))) ;=> #f
