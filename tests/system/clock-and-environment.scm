(list (inexact? (current-second)) (exact-integer? (current-jiffy)) (inexact? (runtime))) ;=> (#t #t #t)
(let* ((before (real-time-clock)) (after (real-time-clock))) (<= before after)) ;=> #t
(list (get-environment-variable "no=such\x0;name") (get-environment-variable "")) ;=> (#f #f)
(string? (car (command-line))) ;=> #t
(guard (e ((file-error? e) (error-object-irritants e))) (open-input-file "no/such/file")) ;=> ("no/such/file")
