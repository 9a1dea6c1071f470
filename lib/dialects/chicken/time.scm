;; What readers use of (chicken time) is among the default names.
