;; The lazy lists of #lang lazy, for programs in any order. They replace the default list procedures.
(define-library (tarry lazy)
  (export ! !! !list !!list cons list list* cycle range build-list vector vector-ref vector-set! list->vector
          car cdr caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr
          caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr
          cddaar cddadr cdddar cddddr first second third fourth fifth sixth seventh eighth ninth tenth rest
          last last-pair list? length list-ref list-tail take drop takef dropf split-at reverse
          append append* append-map flatten add-between map for-each filter filter-not filter-map partition
          remove-duplicates foldl foldr andmap ormap count member memq memv memf findf assoc assq assv assf
          index-of index-where sort list->string equal? apply)
  (import (lazy)))
