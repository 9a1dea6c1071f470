;; Punctuation from an input method is read as what was meant, except where a name could be.
（define（平方 x）　（* x x）） ；a comment, with "a quote" and (brackets)
;!! the full-width character （ is read as (
(平方（+ 1 2)） ;=> 9
（let （［a 1］） （list a '（）＇b ＂text＂ #（1）#\a）） ;=> (1 () b "text" #(1) #\a)
(+ 1；one
   2) ;=> 3
；1) a numbered note
(string-length "（；＂）") ;=> 4
(map char->integer (list #\（ #\； #\）)) ;=> (65288 65307 65289)
(map (lambda (name) (string-length (symbol->string name))) '(张三（学生） 你好；世界 ， ； |（|)) ;=> (6 5 1 1 1)
(symbol? '；) ;=> #t
(symbol? (read (open-input-string "（a）"))) ;=> #t
(＋ 1 2) ;!! write +
