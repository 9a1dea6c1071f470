;; flags: --sandbox
(open-input-file "data.txt") ;!! sandbox
(call-with-output-file "data.txt" newline) ;!! sandbox
(file-exists? ".") ;!! sandbox
(delete-file "data.txt") ;!! sandbox
(get-environment-variable "HOME") ;!! sandbox
(get-environment-variables) ;!! sandbox
(exit 3) ;!! sandbox
(emergency-exit) ;!! sandbox
(call-with-output-string (lambda (port) (write 'allowed port))) ;=> "allowed"
