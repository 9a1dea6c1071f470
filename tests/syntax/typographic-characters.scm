(deﬁne pasted (list “text” ’(a b) (− 3 1) −2)) ;!! typographic
pasted ;=> ("text" (a b) 2 -2)
(string-length "“−”") ;=> 3
(char->integer #\−) ;=> 8722
