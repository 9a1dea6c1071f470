;; compatibility/defmacro and mzlib/defmacro. define-macro is among the default names.
