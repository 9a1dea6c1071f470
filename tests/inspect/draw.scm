;; Cdrs run right and cars hang down. What is met twice has a label.
(draw '((a) (b) . c))
;=> [ • | •─]──▶[ • | c ]
;=>   │           ▼
;=>   │         [ b | / ]
;=>   ▼
;=> [ a | / ]
(define ring (list 1 2))
(set-cdr! (cdr ring) ring)
(draw ring)
;=> #1=[ 1 | •─]──▶[ 2 | #1 ]
(draw (vector "s" '() #\x))
;=> #[ "s" | / | #\x ]
(draw 'atom)
;=> atom
(draw (make-list 5000 0))
;=> [ 0 | •─]──▶[ 0 | •─]──▶[ 0 | •─]──▶[ 0 | •─]──▶[ 0 | •─]──▶[ 0 | #1 ]
;=> #1=[ 0 | •─]──▶[ 0 | •─]──▶[ 0 | •─]──▶[ 0 | … 4990 more ]
(draw ring 5) ;!! draw expects the name of a file
(draw '(1) "picture.png") ;!! draw: a diagram is written as SVG
(draw '(1) "no-such-folder/picture.svg") ;!! draw: no such file
