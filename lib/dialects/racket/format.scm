;; racket/format.

;; The padding on the left repeats from its start, and that on the right ends at its end.
(define (%padding pad size from-start?)
  (let ((period (string-length pad)))
    (build-string size (lambda (index) (string-ref pad (modulo (if from-start? index (- index size)) period))))))

(define (%fitted show usual-separator usual-marker
                 #:separator [separator usual-separator] #:width [width #f] #:max-width [most (or width +inf.0)]
                 #:min-width [fewest (or width 0)] #:limit-marker [marker usual-marker] #:limit-prefix? [cut-start? #f]
                 #:align [align 'left] #:pad-string [pad " "] #:left-pad-string [left-pad pad]
                 #:right-pad-string [right-pad pad] . parts)
  (let* ((text (string-join (map (lambda (part) (%text-of show part)) parts) separator))
         (size (string-length text))
         (kept (- most (string-length marker)))
         (spare (max 0 (- fewest size)))
         (before (case align ((left) 0) ((right) spare) (else (quotient spare 2)))))
    (cond ((<= size most) (string-append (%padding left-pad before #t) text (%padding right-pad (- spare before) #f)))
          (cut-start? (string-append marker (string-tail text (- size kept))))
          (else (string-append (string-head text kept) marker)))))

;;; A string of the values as display shows them. It takes #:separator, #:width, #:min-width, #:max-width,
;;; #:limit-marker, #:align and #:pad-string.
(define (~a . arguments) (apply %fitted display "" "" arguments))

;;; Like ~a, as write shows them, with spaces between.
(define (~s . arguments) (apply %fitted write " " "..." arguments))

;;; Like ~a, as print shows them, with spaces between.
(define (~v . arguments) (apply %fitted %print " " "..." arguments))

;;; The same as ~v.
(define ~e ~v)

;; The precision is the most digits after the point, or (= count) for exactly so many.
(define (%positional size precision base)
  (let* ((places (if (pair? precision) (cadr precision) precision))
         (digits (number->string (floor (+ (* size (expt base places)) 1/2)) base))
         (digits (string-pad-left digits (max (string-length digits) (+ places 1)) #\0))
         (whole (string-head digits (- (string-length digits) places)))
         (fraction (string-tail digits (string-length whole)))
         (last-needed (string-rindex fraction (lambda (digit) (not (char=? digit #\0))))))
    (cond ((pair? precision) (string-append whole "." fraction))
          (last-needed (string-append whole "." (string-head fraction (+ last-needed 1))))
          (else whole))))

(define (%exponential size precision)
  (let* ((exponent (if (zero? size) 0 (order-of-magnitude size)))
         (digits (%positional (/ size (expt 10 exponent)) precision 10)))
    (if (string-prefix? "10" digits)
        (%exponential (expt 10 (+ exponent 1)) precision)
        (string-append digits (if (< exponent 0) "e-" "e+") (~r (abs exponent) #:min-width 2 #:pad-string "0")))))

;;; A number as text, with at most six digits after the point. It takes #:precision, a count or
;;; (= count), #:min-width, #:pad-string, #:base, #:sign and #:notation.
(define (~r number #:precision [precision 6] #:min-width [width 1] #:pad-string [pad " "] #:base [base 10]
            #:sign [sign #f] #:notation [notation 'positional])
  (if (not (rational? number)) (%wrong-type '~r "a finite real number" number))
  (let* ((size (abs (exact number)))
         (digits (cond ((eq? (if (procedure? notation) (notation number) notation) 'exponential)
                        (%exponential size precision))
                       ((pair? base) (string-upcase (%positional size precision (cadr base))))
                       (else (%positional size precision base))))
         (digits (~a digits #:min-width width #:align 'right #:pad-string pad)))
    (cond ((or (negative? number) (eqv? number -0.))
           (if (eq? sign 'parens) (string-append "(" digits ")") (string-append "-" digits)))
          ((or (eq? sign '++) (and (eq? sign '+) (positive? number))) (string-append "+" digits))
          (else digits))))
