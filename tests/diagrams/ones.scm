;; Once forced, the promise of this stream points back to its own pair.
(define ones (cons-stream 1 ones))
(define twos (cons-stream 2 twos))
(stream-car (stream-cdr (stream-cdr ones))) ;=> 1
