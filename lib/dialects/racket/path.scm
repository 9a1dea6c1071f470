;; racket/path.

;;; The way to a path from a folder. It is the path itself if they are the same or have nothing in common.
(define (find-relative-path base path)
  (define (parts path) (append (if (absolute-path? path) '("/") '()) (%path-parts 'find-relative-path path)))
  (let next ((from (parts base)) (to (parts path)) (shared? #f))
    (cond ((and (pair? from) (pair? to) (string=? (car from) (car to))) (next (cdr from) (cdr to) #t))
          ((or (not shared?) (and (null? from) (null? to))) path)
          (else (apply build-path (append (map (const 'up) from) to))))))

;;; The last part of a path, or #f if it ends as a folder's does.
(define (file-name-from-path path)
  (let ((name (string-tail path (or (string-search-backward "/" path (string-length path)) 0))))
    (and (not (member name '("" "." ".."))) name)))
