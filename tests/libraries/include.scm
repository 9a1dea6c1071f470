(include "parts/outer.ss")
(list outer inner) ;=> (1 2)
(let () (include-ci "parts/capitals.ss") shouted) ;=> loud
(include "parts/missing.ss") ;!! cannot include
(include "parts/itself.ss") ;!! within itself
