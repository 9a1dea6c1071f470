(load-option 'format) ;=> format
(load-option 'x11) ;!! Tarry does not have the option x11
(format #f "~a and ~s~~" "one" "two") ;=> "one and \"two\"~"
(format "~A~%" '(1 "b")) ;=> "(1 b)\n"
(format #t "[~4a][~4@a][~4d][~4,'0d]~%" 'x 'y 12 7) ;=> [x   ][   y][  12][0007]
(format (current-output-port) "~b ~o ~x ~:d ~@d~%" 5 8 255 -1234567 3) ;=> 101 10 ff -1,234,567 +3
(printf "~6,2f|~,3f|~f|~$|~,1f~n" 3.14159 2 1/2 2.5 -0.26) ;=>   3.14|2.000|0.5|2.50|-0.3
(printf "~{~a~^, ~}. ~va|~&" '(1 2 3) 3 'a) ;=> 1, 2, 3. a  |
(format #f "~a ~a" 1) ;!! more directives than values
(format #f "~a" 1 2) ;!! more values than directives
(format #f "~q" 1) ;!! there is no directive "~q"
(format #f "50~") ;!! the last directive is not finished
(format 5 "text") ;!! format expects an output port
(print "x = " 1 " " '("a" #\b)) ;=> x = 1 (a b)
