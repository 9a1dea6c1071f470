;; What readers use of (chicken pretty-print) is among the default names.
