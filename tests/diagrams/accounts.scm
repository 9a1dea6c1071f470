;; Two accounts: a frame each, and one copy of the code.
(define (make-account balance)
  (define (withdraw amount)
    (if (< balance amount)
        "There is not enough money"
        (begin (set! balance (- balance amount))
               balance)))
  (define (deposit amount)
    (set! balance (+ amount balance))
    balance)
  (define (dispatch request)
    (case request
      ((withdraw) withdraw)
      ((deposit) deposit)
      (else (error "no such request:" request))))
  dispatch)
(define acc (make-account 50))
(define acc2 (make-account 100))
((acc 'deposit) 40) ;=> 90
((acc 'withdraw) 60) ;=> 30
