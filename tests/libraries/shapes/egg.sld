(define-library (shapes egg) (import (shapes chicken)))
