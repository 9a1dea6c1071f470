;; What readers use of (chicken base) is among the default names.
