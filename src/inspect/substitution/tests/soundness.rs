//! Each step of a pure program is an expression for its result.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::LIMIT;
use crate::Engine;
use crate::inspect::substitution::lines::{Teller, WHERE};
use crate::inspect::substitution::term::ELLIPSIS;
use crate::inspect::substitution::{Detail, LineKind};
use crate::inspect::tests::{ORDERS, traced_in};
use crate::inspect::trace::Ending;
use crate::syntax::Order;

/// The value that a text has after some definitions, as it is written.
fn value_of(engine: &mut Engine, text: &str) -> String {
    engine.capture_output();
    match engine.eval::<crate::Value>(&format!("(write {text})")) {
        Ok(_) => engine.take_output(),
        Err(error) => panic!("{text}: {}", error.message()),
    }
}

/// Evaluates each step of the last form, with the definitions that the steps have given.
fn assert_sound(order: Order, definitions: &str, expression: &str) {
    let trace = traced_in(order, &format!("{definitions}\n{expression}"), LIMIT);
    if matches!(trace.ending, Ending::StepLimit(_)) {
        return;
    }
    for detail in [Detail::Shape, Detail::All] {
        let mut engine = Engine::builder().order(order).build();
        engine.eval::<crate::Value>(definitions).unwrap();
        let (result, mut lines) = (value_of(&mut engine, expression), Vec::new());
        Teller::new(&trace, detail)
            .tell(trace.forms.len() - 1, usize::MAX, &mut |line| lines.push(line));
        for definition in lines.iter().filter_map(|line| line.text.strip_prefix(WHERE)) {
            engine.eval::<crate::Value>(definition).unwrap();
        }
        let steps = lines.iter().filter(|line| line.depth == 0 && line.kind != LineKind::Note);
        let steps: Vec<_> = steps.filter(|line| !line.text.contains(ELLIPSIS)).collect();
        assert!(!steps.is_empty(), "{expression}");
        for step in steps {
            assert_eq!(
                value_of(&mut engine, &step.text),
                result,
                "{order:?} {expression} => {}",
                step.text
            );
        }
    }
}

#[test]
fn the_steps_of_what_readers_write_all_have_one_value() {
    let definitions = include_str!("../../../../tests/steps/definitions.scm");
    let expressions = definitions.lines().filter_map(|line| Some(line.split_once(" ;=> ")?.0));
    for (expression, order) in expressions.flat_map(|it| ORDERS.map(|order| (it, order))) {
        let only_definitions: Vec<_> =
            definitions.lines().filter(|it| !it.contains(" ;=> ")).collect();
        assert_sound(order, &only_definitions.join("\n"), expression);
    }
}

/// Few names, which are also global, so that they shadow and capture one another.
const NUMBERS: [&str; 2] = ["x", "y"];
const PROCEDURES: [&str; 2] = ["f", "g"];
const GLOBALS: &str = "(define x 2) (define y 3) (define (f x) (+ x y))
    (define (g y) (if (< y 1) x (+ 1 (g (quotient y 16)))))
    (define (compose f g) (lambda (x) (f (g x))))";

/// Expressions that give numbers, and always end. A definition's value cannot use its own name.
fn number() -> impl Strategy<Value = String> {
    let name = || prop::sample::select(&NUMBERS[..]);
    let procedure_name = || prop::sample::select(&PROCEDURES[..]);
    let leaf = prop_oneof![(0..5_u8).prop_map(|n| n.to_string()), name().prop_map(str::to_owned)];
    leaf.prop_recursive(4, 24, 3, move |number| {
        let procedure = prop_oneof![
            procedure_name().prop_map(str::to_owned),
            Just("abs".to_owned()),
            (name(), number.clone()).prop_map(|(x, body)| format!("(lambda ({x}) {body})")),
            (procedure_name(), name(), number.clone())
                .prop_map(|(f, x, body)| format!("(compose {f} (lambda ({x}) {body}))")),
        ];
        let parts = (
            0..14,
            [name(), name()],
            procedure_name(),
            procedure,
            [number.clone(), number.clone(), number],
        );
        parts.prop_map(|(kind, [x, y], f, p, [a, b, c])| match kind {
            0 => format!("(+ {a} {b})"),
            1 => format!("(if (< {a} {b}) {c} {x})"),
            2 => {
                format!("(cond ((= {a} 2) {y}) ((or (odd? {x}) (and (> {b} 2) #t)) {c}) (else 1))")
            }
            3 | 4 => format!("({p} {a})"),
            5 => format!("(let (({x} {a}) ({f} {p})) {b})"),
            6 => format!("(let* (({x} {a}) ({y} {b})) {c})"),
            7 => {
                format!("((lambda ({f} {x}) (lambda ({y}) {a})) {p} {b})").replacen('(', "((", 1)
                    + &format!(" {c})")
            }
            8 => format!(
                "(let () (define (inner {x}) {a}) (define z {b}) (inner (+ z (inner {c}))))"
            )
            .replace("inner", &format!("inner{}", a.len() + b.len() + c.len()))
            .replace(" z", &format!(" z{}", a.len() + b.len() + c.len())),
            9 => format!("(apply + (map {p} (list {a} {b})))"),
            10 => format!("(car (cdr (cons 'a (list {a} {p}))))"),
            11 => format!("(stream-car (stream-cdr (cons-stream {a} (cons-stream {b} {c}))))"),
            12 => format!(
                "(let again ((turns 2) ({x} {a})) (if (= turns 0) {x} (again (- turns 1) {b})))"
            ),
            _ => format!("(case (modulo {a} 3) ((0) {b}) (else (begin {x} {c})))"),
        })
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 60,
        rng_seed: RngSeed::Fixed(13),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn each_step_of_a_pure_program_has_its_result(body in number(), order in prop::sample::select(&ORDERS[..])) {
        assert_sound(order, GLOBALS, &format!("(+ 0 {body})"));
    }
}
