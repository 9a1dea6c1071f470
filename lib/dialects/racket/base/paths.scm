;; Paths, which are strings with / between their parts.

(define (%path-text who part)
  (case part ((up) "..") ((same) ".") (else (if (string? part) part (%wrong-type who "a path" part)))))

(define (%path-parts who path)
  (remove (lambda (part) (member part '("" "."))) (core:string-split (%path-text who path) #\/)))

;;; The name of a file, from its folders and its last part. A part may be 'up or 'same.
(define (build-path base . parts)
  (fold (lambda (part path)
          (string-append path (if (string-suffix? "/" path) "" "/") (%path-text 'build-path part)))
        (%path-text 'build-path base)
        parts))

;;; The path itself, since paths are strings.
(define (path->string path) (string-copy path))

;;; The same as path->string.
(define string->path path->string)

;;; Whether the value is a string that is not empty.
(define (path-string? value) (and (string? value) (not (string-null? value))))

;;; Whether a path starts at the root.
(define (absolute-path? path) (string-prefix? "/" path))

;;; Whether a path does not start at the root.
(define (relative-path? path) (not (absolute-path? path)))

;;; The working directory. It cannot be changed.
(define (current-directory) (build-path (%absolute-path ".") ""))

;;; A path from the root. One that is relative starts at a folder, or else at the working directory.
(define (path->complete-path path [base (current-directory)]) (if (absolute-path? path) path (build-path base path)))

;;; A path without its . parts, and with each .. taking away the folder before it. No link is followed.
(define (simplify-path path [use-filesystem? #t])
  (define (add part kept)
    (cond ((not (string=? part "..")) (cons part kept))
          ((null? kept) (if (absolute-path? path) kept (list part)))
          ((string=? (car kept) "..") (cons part kept))
          (else (cdr kept))))
  (let ((text (string-join (reverse (fold add '() (%path-parts 'simplify-path path))) "/")))
    (cond ((absolute-path? path) (string-append "/" text))
          ((string-null? text) "./")
          (else text))))

;;; Whether there is a folder with this name.
(define (directory-exists? path) (%folder? (%path-text 'directory-exists? path)))

;;; A list of the names in a folder, in order. With #:build? #t each starts with the folder's.
(define (directory-list [path (current-directory)] #:build? [build? #f])
  (map (lambda (name) (if build? (build-path path name) name)) (%folder-names (%path-text 'directory-list path))))
