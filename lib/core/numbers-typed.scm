;; MIT Scheme's arithmetic for one type of number. Tarry finds the types by itself, so each of these is
;; the general operation under another name, and checks no more than that does.

;;; The same as +, for small exact integers.
(define (fix:+ one other) (+ one other))

;;; The same as -, for small exact integers.
(define (fix:- one other) (- one other))

;;; The same as *, for small exact integers.
(define (fix:* one other) (* one other))

;;; The same as =, for small exact integers.
(define (fix:= one other) (= one other))

;;; The same as <, for small exact integers.
(define (fix:< one other) (< one other))

;;; The same as >, for small exact integers.
(define (fix:> one other) (> one other))

;;; The same as <=, for small exact integers.
(define (fix:<= one other) (<= one other))

;;; The same as >=, for small exact integers.
(define (fix:>= one other) (>= one other))

;;; The same as min, for small exact integers.
(define (fix:min one other) (min one other))

;;; The same as max, for small exact integers.
(define (fix:max one other) (max one other))

;;; The same as quotient, for small exact integers.
(define (fix:quotient one other) (quotient one other))

;;; The same as remainder, for small exact integers.
(define (fix:remainder one other) (remainder one other))

;;; The same as gcd, for small exact integers.
(define (fix:gcd one other) (gcd one other))

;;; The same as zero?, for small exact integers.
(define (fix:zero? number) (zero? number))

;;; The same as positive?, for small exact integers.
(define (fix:positive? number) (positive? number))

;;; The same as negative?, for small exact integers.
(define (fix:negative? number) (negative? number))

;;; The same as 1+, for small exact integers.
(define (fix:1+ number) (1+ number))

;;; The same as -1+, for small exact integers.
(define (fix:-1+ number) (-1+ number))

;;; The same as bitwise-and, for small exact integers.
(define (fix:and one other) (bitwise-and one other))

;;; The same as bitwise-ior, for small exact integers.
(define (fix:or one other) (bitwise-ior one other))

;;; The same as bitwise-xor, for small exact integers.
(define (fix:xor one other) (bitwise-xor one other))

;;; The same as arithmetic-shift, for small exact integers.
(define (fix:lsh one other) (arithmetic-shift one other))

;;; The same as bitwise-not, for small exact integers.
(define (fix:not number) (bitwise-not number))

;;; The same as +, for exact integers.
(define (int:+ one other) (+ one other))

;;; The same as -, for exact integers.
(define (int:- one other) (- one other))

;;; The same as *, for exact integers.
(define (int:* one other) (* one other))

;;; The same as =, for exact integers.
(define (int:= one other) (= one other))

;;; The same as <, for exact integers.
(define (int:< one other) (< one other))

;;; The same as >, for exact integers.
(define (int:> one other) (> one other))

;;; The same as <=, for exact integers.
(define (int:<= one other) (<= one other))

;;; The same as >=, for exact integers.
(define (int:>= one other) (>= one other))

;;; The same as min, for exact integers.
(define (int:min one other) (min one other))

;;; The same as max, for exact integers.
(define (int:max one other) (max one other))

;;; The same as quotient, for exact integers.
(define (int:quotient one other) (quotient one other))

;;; The same as remainder, for exact integers.
(define (int:remainder one other) (remainder one other))

;;; The same as modulo, for exact integers.
(define (int:modulo one other) (modulo one other))

;;; The same as zero?, for exact integers.
(define (int:zero? number) (zero? number))

;;; The same as positive?, for exact integers.
(define (int:positive? number) (positive? number))

;;; The same as negative?, for exact integers.
(define (int:negative? number) (negative? number))

;;; The same as 1+, for exact integers.
(define (int:1+ number) (1+ number))

;;; The same as -1+, for exact integers.
(define (int:-1+ number) (-1+ number))

;;; The same as abs, for exact integers.
(define (int:abs number) (abs number))

;;; The negative of a number.
(define (int:negate number) (- number))

;;; The same as inexact, for exact integers.
(define (int:->flonum number) (inexact number))

;;; The same as +, for floats.
(define (flo:+ one other) (+ one other))

;;; The same as -, for floats.
(define (flo:- one other) (- one other))

;;; The same as *, for floats.
(define (flo:* one other) (* one other))

;;; The same as =, for floats.
(define (flo:= one other) (= one other))

;;; The same as <, for floats.
(define (flo:< one other) (< one other))

;;; The same as >, for floats.
(define (flo:> one other) (> one other))

;;; The same as <=, for floats.
(define (flo:<= one other) (<= one other))

;;; The same as >=, for floats.
(define (flo:>= one other) (>= one other))

;;; The same as min, for floats.
(define (flo:min one other) (min one other))

;;; The same as max, for floats.
(define (flo:max one other) (max one other))

;;; The same as /, for floats.
(define (flo:/ one other) (/ one other))

;;; The same as expt, for floats.
(define (flo:expt one other) (expt one other))

;;; The same as zero?, for floats.
(define (flo:zero? number) (zero? number))

;;; The same as positive?, for floats.
(define (flo:positive? number) (positive? number))

;;; The same as negative?, for floats.
(define (flo:negative? number) (negative? number))

;;; The same as abs, for floats.
(define (flo:abs number) (abs number))

;;; The same as sqrt, for floats.
(define (flo:sqrt number) (sqrt number))

;;; The same as exp, for floats.
(define (flo:exp number) (exp number))

;;; The same as log, for floats.
(define (flo:log number) (log number))

;;; The same as sin, for floats.
(define (flo:sin number) (sin number))

;;; The same as cos, for floats.
(define (flo:cos number) (cos number))

;;; The same as tan, for floats.
(define (flo:tan number) (tan number))

;;; The same as asin, for floats.
(define (flo:asin number) (asin number))

;;; The same as acos, for floats.
(define (flo:acos number) (acos number))

;;; The same as atan, for floats.
(define (flo:atan number) (atan number))

;;; The same as floor, for floats.
(define (flo:floor number) (floor number))

;;; The same as ceiling, for floats.
(define (flo:ceiling number) (ceiling number))

;;; The same as round, for floats.
(define (flo:round number) (round number))

;;; The same as truncate, for floats.
(define (flo:truncate number) (truncate number))

;;; The same as floor->exact, for floats.
(define (flo:floor->exact number) (floor->exact number))

;;; The same as ceiling->exact, for floats.
(define (flo:ceiling->exact number) (ceiling->exact number))

;;; The same as round->exact, for floats.
(define (flo:round->exact number) (round->exact number))

;;; The same as truncate->exact, for floats.
(define (flo:truncate->exact number) (truncate->exact number))

;;; The same as finite?, for floats.
(define (flo:finite? number) (finite? number))

;;; The same as nan?, for floats.
(define (flo:nan? number) (nan? number))

;;; The negative of a number.
(define (flo:negate number) (- number))

;;; The same as atan, for floats.
(define (flo:atan2 one other) (atan one other))

;;; The same as exact, for floats.
(define (flo:->exact number) (exact number))

;;; Whether the value is an exact integer that fits in a machine word.
(define (fixnum? value) (and (exact-integer? value) (<= -1152921504606846976 value 1152921504606846975)))

;;; The same as fixnum?.
(define fix:fixnum? fixnum?)

;;; Whether the value is a fixnum that is not negative.
(define (index-fixnum? value) (and (fixnum? value) (>= value 0)))

;;; The same as exact-integer?.
(define int:integer? exact-integer?)

;;; Whether the value is a float.
(define (flonum? value) (and (real? value) (inexact? value)))

;;; The same as flonum?.
(define flo:flonum? flonum?)
