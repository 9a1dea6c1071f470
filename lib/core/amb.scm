;; Nondeterministic choice, by depth-first search over continuations.

;; Its car is the stack of choices that have alternatives left: (continuation thunk ...) each.
(define %amb-choices (list '()))

;;; Gives the value of its first expression. (amb) fails: the program goes back to the latest amb
;;; that has an expression left, and goes on with that one. Assignments are not undone.
(define-syntax amb
  (syntax-rules ()
    ((_) (%amb-fail))
    ((_ alternative ...) (%amb (list (lambda () alternative) ...)))))

;; The last alternative runs as a tail call and leaves no choice behind, so a search through
;; (amb n (next ...)) takes constant space.
(define (%amb alternatives)
  (let* ((choice (call/cc (lambda (retry) (cons retry alternatives))))
         (later (cddr choice)))
    (if (pair? later) (set-car! %amb-choices (cons (cons (car choice) later) (car %amb-choices))))
    ((cadr choice))))

(define (%amb-fail)
  (%list-case (car %amb-choices) (%error 'amb "there are no more choices to try")
    ((choice earlier)
     (set-car! %amb-choices earlier)
     ((car choice) choice))))
