//! Where the evidence is lacking there is no hint, and a valid program gets no warning.

use tarry::{Engine, Value};

#[test]
fn no_hint_is_given_without_evidence() {
    for program in [
        "(+ mod 1)",
        "(define (f total-cost) total-price) (f 1)",
        "(let ((zebra (+ zebra 1))) zebra)",
        "(define x 1) (x x)",
    ] {
        let report = Engine::new().eval::<Value>(program).err().unwrap().report();
        assert!(!report.contains("help:"), "{report}");
    }
}

#[test]
#[cfg(feature = "cli")]
fn a_variable_may_be_a_test() {
    let program = "(define done? #f) (define (less? a b) #t)
        (list (cond (done? 1) (else 2)) (if less? (less? 1 2) 0) (let ((null? #f)) (if null? 1 2)))";
    crate::process::piped(&[], program).succeeds("(2 #t 2)\n");
}
