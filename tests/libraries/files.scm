(import (shapes square))
;=> loading
(import (shapes square))
(list (area 3) (perimeter 3)) ;=> (9 12)
(import (shapes patient))
(first-of 1 2) ;=> 1
(skips) ;=> skipped
(import (shapes chicken)) ;!! (shapes chicken) imports (shapes egg), which imports (shapes chicken)
