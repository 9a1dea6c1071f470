;; What readers use of (chicken format) is among the default names.
