(define-record-type <node> (make-node label next) node? (label label) (next next set-next!))
(define node (make-node "a" '()))
node ;=> #<node label: "a" next: ()>
(set-next! node node)
node ;=> #0=#<node label: "a" next: #0#>
<node> ;=> #<record-type node>
(label 5) ;!! label expects a record of type node, but got
(define (named) 1)
(list named car) ;=> (#<procedure named> #<procedure car>)
(guard (e (#t (list e "x"))) (error "no such thing:" "it" 2)) ;=> (#<condition no such thing: "it" 2> "x")
(list (make-equal-hash-table) (current-output-port)) ;=> (#<hash-table> #<output-port>)
