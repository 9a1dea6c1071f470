(cond-expand (r7rs 'yes) (else 'no)) ;=> yes
(cond-expand ((and tarry (not other) (or other ratios)) 'yes)) ;=> yes
(cond-expand ((library (no such)) 'no) ((library (scheme char)) 'yes)) ;=> yes
(let () (cond-expand (other (define x 1)) (else (define x 2))) x) ;=> 2
(and (memq 'srfi-41 (features)) #t) ;=> #t
(cond-expand ((xor a b) 1)) ;!! requirement
