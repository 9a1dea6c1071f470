#lang racket
(require racket/generator racket/exn racket/block racket/include data/queue (for-syntax racket/syntax))

(define numbers (generator (from) (let ((sent (yield from))) (yield (+ from sent)) 'end)))
(generator-state numbers) ;=> 'fresh
(list (numbers 1) (numbers 10) (generator-state numbers) (numbers) (numbers)) ;=> '(1 11 suspended end end)
(list (generator-state numbers) (generator? numbers) (generator? car)) ;=> '(done #t #f)
(define (leaves tree) (in-generator (let walk ((tree tree)) (if (list? tree) (for-each walk tree) (yield tree)))))
(for/list ([leaf (leaves '(1 (2 (3)) 4))]) leaf) ;=> '(1 2 3 4)
(define inner (sequence->generator "ab"))
(define outer (infinite-generator (yield (list (inner)))))
(list (outer) (outer)) ;=> '((#\a) (#\b))

(define waiting (make-queue))
(enqueue-front! waiting 2)
(enqueue! waiting 3)
(enqueue-front! waiting 1)
(list (queue->list waiting) (dequeue! waiting) (queue-length waiting)) ;=> '((1 2 3) 1 2)
(list (dequeue! waiting) (dequeue! waiting) (queue-empty? waiting)) ;=> '(2 3 #t)
(enqueue! waiting 4)
(queue->list waiting) ;=> '(4)

(define-syntax (define-getter form)
  (syntax-case form ()
    [(_ name value) (with-syntax* ([getter (format-id #'name "get-~a" #'name)]) #'(define (getter) value))]))
(define-getter size 3)
(get-size) ;=> 3
(block (define one 1) (+ one 1)) ;=> 2

(with-handlers ([exn:fail:syntax? (const 'syntax)]) (eval '(lambda) (make-base-namespace))) ;=> 'syntax
(with-handlers ([exn:fail:syntax? (const 'syntax)] [exn:fail? (const 'other)])
  (eval '(car 1) (make-base-namespace)))
;=> 'other

(path->string (build-path "a/" 'up "b")) ;=> "a/../b"
(path->string (simplify-path "/a/./b/../c" #f)) ;=> "/a/c"
(path->string (find-relative-path "/a/b/" "/a/c/d.txt")) ;=> "../c/d.txt"
(path->string (find-relative-path (current-directory) (path->complete-path "x/y"))) ;=> "x/y"
(path->string (file-name-from-path "a/b.txt")) ;=> "b.txt"
(list (directory-exists? ".") (directory-exists? "no such folder")) ;=> '(#t #f)

(require (prefix-in srfi: srfi/48) (prefix-in srfi: srfi/13))
(srfi:format #f "~6,2F" 3.14159) ;=> "  3.14"
(list (srfi:string-prefix? "a" "ab") (srfi:string-trim " a ") (srfi:string-trim-both "-a-" #\-)) ;=> '(#t "a " "a")
(list (srfi:string-tokenize " a  bc") (srfi:string-filter char-numeric? "a1") (srfi:string-pad "7" 2)) ;=> '(("a" "bc") "1" " 7")
(list (srfi:string-index "ab" #\b) (srfi:string-contains "abc" "c") (srfi:string-join '("a" "b") ";" 'suffix)) ;=> '(1 2 "a;b;")
