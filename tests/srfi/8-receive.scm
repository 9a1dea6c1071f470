(import (srfi 8))
(receive (q r) (floor/ 7 2) (list q r)) ;=> (3 1)
(receive (a . others) (values 1 2 3) (list a others)) ;=> (1 (2 3))
(receive all (values) all) ;=> ()
