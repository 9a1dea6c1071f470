;; srfi/6, srfi/9, srfi/11, srfi/16, srfi/23 and srfi/39, whose names are among the defaults.
