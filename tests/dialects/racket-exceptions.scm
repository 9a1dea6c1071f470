#lang racket
(define-syntax-rule (message body) (with-handlers ([exn:fail? exn-message]) body))
(list (message (error "bad:" 'a "b")) (message (error 'f "~a of ~s" 1 "x")) (message (error 'f)))
;=> '("bad: 'a \"b\"" "f: 1 of \"x\"" "error: f")
(message (raise-argument-error 'f "pair?" 1))
;=> "f: contract violation\n  expected: pair?\n  given: 1"
(define (kinds thunk) (with-handlers ([exn? (lambda (e) (filter-map (lambda (test name) (and (test e) name)) tests names))]) (thunk)))
(define tests (list exn:fail? exn:fail:contract? exn:fail:contract:divide-by-zero? exn:fail:contract:arity?))
(define names '(fail contract zero arity))
(map kinds (list (thunk (error "x")) (thunk (car 1)) (thunk (modulo 1 0)) (thunk ((lambda (x) x)))))
;=> '((fail) (fail contract) (fail contract zero) (fail contract arity))
(with-handlers ([symbol? list]) (with-handlers ([string? values]) (raise 'outer))) ;=> '(outer)
(struct overdrawn exn:fail (amount))
(with-handlers ([overdrawn? overdrawn-amount]) (raise (overdrawn "no funds" (current-continuation-marks) 5)))
;=> 5
(raise (overdrawn "no funds" (current-continuation-marks) 5)) ;!! no funds
(define depth (make-parameter 0 abs))
(list (parameterize ([depth -1]) (depth (- (depth) 5)) (depth)) (depth) (begin (depth 2) (depth)))
;=> '(4 0 2)
(define/contract (halve n) (-> even? positive?) (/ n 2))
(list (halve 4) (with-handlers ([exn:fail:contract? (const 'refused)]) (halve 3))) ;=> '(2 refused)
(halve 0) ;!! halve: broke its own contract
