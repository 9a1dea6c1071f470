;; Each is refused at once, before any work is done.
(expt 7 (expt 10 15)) ;!! memory
(expt 1/2 (expt 10 30)) ;!! memory
(expt 3/5+4/5i (expt 10 15)) ;!! memory
(arithmetic-shift 1 (expt 10 15)) ;!! memory
(string->number "#e1e99999999999") ;=> #f
(string->number "1e99999999999999999999") ;=> +inf.0
