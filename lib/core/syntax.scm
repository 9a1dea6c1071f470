;; The procedures that go with special forms.

;;; Whether an #!optional parameter was given no argument.
(define (default-object? value)
  (eq? value '#!default))
