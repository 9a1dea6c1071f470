(list (bitwise-and 12 10) (bitwise-ior 12 10 1) (bitwise-xor 12 10) (bitwise-not 12) (bitwise-and)) ;=> (8 15 6 -13 -1)
(list (bitwise-and (- (expt 2 70)) (- (expt 2 71) 1)) (bitwise-not (expt 2 64))) ;=> (1180591620717411303424 -18446744073709551617)
(list (arithmetic-shift 3 63) (arithmetic-shift -5 -1) (arithmetic-shift (- -1 (expt 2 70)) -70)) ;=> (27670116110564327424 -3 -2)
(list (arithmetic-shift -5 (- (expt 10 30))) (arithmetic-shift 0 (expt 10 30))) ;=> (-1 0)
(bitwise-and 1.0 1) ;!! an exact integer
