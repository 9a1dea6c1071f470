;; flags: --sandbox
(import (tarry picture))
(save-picture wave "wave.svg") ;!! save-picture: the sandbox denies access to files
(length (picture-shapes mark-of-zorro)) ;=> 3
