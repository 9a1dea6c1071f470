;; heavy
;; flags: --max-heap 16M
;; A form that became machine code does not keep its constants once it is done.
(do ((i 0 (+ i 1))) ((= i 40) 'done)
  (eval `(do ((n 0 (+ n 1))) ((= n 2500) (vector-length ',(make-vector 125000 0)))) user-initial-environment))
;=> done
