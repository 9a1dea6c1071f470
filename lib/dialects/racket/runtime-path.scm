;; racket/runtime-path.

;;; (define-runtime-path name "file") defines the path of a file that is beside this one.
(define-syntax define-runtime-path
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (%list-of-exactly? 3 form)) (%malformed form (car form) "(define-runtime-path data \"data.txt\")"))
     (let* ((source (cond ((%syntax-place form) => car) (else "")))
            (folder (string-head source (or (string-search-backward "/" source) 0))))
       (%code rename (define ,(cadr form) (%beside ,folder ,(caddr form))))))))

(define (%beside folder name) (if (string-prefix? "/" name) name (string-append folder name)))
