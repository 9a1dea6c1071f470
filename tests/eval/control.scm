;; flags: --max-stack 64K
;; Continuations, handlers and tail calls work through eval and load.
(define (count n) (if (= n 0) 'done (eval `(begin 1 (count ,(- n 1))))))
(count 3000) ;=> done
(call/cc (lambda (k) (eval (list k ''escaped)))) ;=> escaped
(guard (e ((error? e) 'malformed)) (eval '(if))) ;=> malformed
(guard (e ((file-error? e) 'missing)) (load "no-such-file")) ;=> missing
(define p (make-parameter 1))
(parameterize ((p 2)) (eval '(p))) ;=> 2
(define again #f)
(begin (display (call/cc (lambda (k) (set! again k) 1))) (display "!") (newline)) ;=> 1!
(again 2) ;=> 2!
(define leave #f)
(call/cc (lambda (k) (set! leave k) (load "leaves.txt"))) ;=> left
reached ;=> first
(call-with-values (lambda () (eval '(values 1 2))) list) ;=> (1 2)
