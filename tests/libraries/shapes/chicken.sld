(define-library (shapes chicken) (import (shapes egg)))
