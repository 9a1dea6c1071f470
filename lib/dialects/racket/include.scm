;; racket/include. include is among the default names.
