;; The second prime from 10000 on: only ten of a million numbers are made.
(stream-car
 (stream-cdr
  (stream-filter prime?
                 (stream-enumerate-interval 10000 1000000)))) ;=> 10009
