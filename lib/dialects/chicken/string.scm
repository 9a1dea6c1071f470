;; What readers use of (chicken string) is among the default names.
