;; The features are R7RS's names, and whole SRFIs only.
(define (has? name) (and (memq name (features)) #t))
(map has? '(r7rs tarry srfi-41 srfi-41/derived swank)) ;=> (#t #t #t #f #f)
(cond-expand (linux (every has? '(posix unix gnu-linux))) (else #t)) ;=> #t
(equal? (features) (delete-duplicates (features))) ;=> #t
