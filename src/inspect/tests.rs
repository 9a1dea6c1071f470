//! What a recorded run says, and that recording it changes nothing.

use std::path::{Path, PathBuf};

use super::trace::Event;
use super::*;
use crate::Engine;
use crate::syntax::{Order, Sources, Span};

const LIMIT: usize = 5000;
pub const ORDERS: [Order; 3] = [Order::Applicative, Order::Lazy, Order::LazyMemo];

pub fn traced_in(order: Order, text: &str, limit: usize) -> Trace {
    let mut engine = Engine::builder().order(order).build();
    let mut script = engine.script("test.scm", text);
    engine.record(&mut script, limit, None).0
}

pub fn traced(text: &str) -> Trace {
    traced_in(Order::Applicative, text, LIMIT)
}

/// The Scheme files in a folder under `tests/`.
pub fn programs(folder: &str) -> Vec<(PathBuf, String)> {
    let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(folder).read_dir();
    let paths = entries.unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.extension().is_some_and(|it| it == "scm"));
    paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

/// The lines of a narration, without their margins.
fn lines(trace: &Trace) -> Vec<String> {
    let margin = trace.steps.len().to_string().len() + 1;
    narration(trace).lines().map(|line| line[margin..].to_owned()).collect()
}

#[track_caller]
fn assert_says(trace: &Trace, expected: &[&str]) {
    let lines = lines(trace);
    assert!(lines.windows(expected.len()).any(|run| run == expected), "{}", narration(trace));
}

fn deepest_stack(trace: &Trace) -> usize {
    trace.depths(|_| true).into_iter().max().unwrap()
}

#[test]
fn calls_nest_and_tail_calls_do_not() {
    let trace = traced(
        "(define (inc n) (+ n 1))
         (define (twice n) (let ((m (inc n))) (inc m)))
         (twice 1)",
    );
    let expected = [
        "eval (twice 1)",
        "| apply twice in E1 under global: n = 1",
        "| eval (let ((m (inc n))) (inc m))",
        "| | eval (inc n)",
        "| | | apply inc in E2 under global: n = 1",
        "| | | eval (+ n 1)",
        "| | => 2",
        "| | let in E3 under E1: m = 2",
        "| | eval (inc m)",
        "| tail call inc in E4 under global: n = 2",
        "| eval (+ n 1)",
        "=> 3",
        "finished",
    ];
    assert_says(&trace, &expected);
}

#[test]
fn a_procedure_that_a_built_in_calls_has_its_result_shown() {
    let trace = traced("(map (lambda (x) (- x)) '(1 2))");
    let second = "| apply lambda in E2 under global: x = 2";
    assert_says(&trace, &["| => -1", second, "| eval (- x)", "| => -2", "=> (-1 -2)"]);
}

#[test]
fn special_forms_add_no_steps_of_their_own() {
    let trace = traced("(let next ((n 1)) (case n ((0 2) 'even) (else 'odd)))");
    assert_says(
        &trace,
        &[
            "| apply next in E2 under E1: n = 1",
            "| eval (case n ((0 2) 'even) (else 'odd))",
            "| | eval 'odd",
            "=> odd",
            "finished",
        ],
    );
}

#[test]
fn a_promise_is_made_forced_and_remembered() {
    let trace = traced("(define p (delay (* 6 7))) (force p) (force p) (p)");
    assert_says(&trace, &["delay P1: (* 6 7) in global", "define p = P1 in global"]);
    assert_says(&trace, &["eval (force p)", "| force P1: (* 6 7) in global => 42", "=> 42"]);
    assert_says(&trace, &["eval (force p)", "| P1 => 42 from memory", "=> 42"]);
    assert_says(&trace, &["eval (p)", "| P1 => 42 from memory", "=> 42"]);
}

#[test]
fn each_order_evaluates_an_argument_as_often_as_it_should() {
    let text = "(define (f used unused) (+ used used)) (f (* 2 3) (* 4 5))";
    let counts = ORDERS.map(|order| {
        let trace = traced_in(order, text, LIMIT);
        trace.arguments.iter().map(|argument| argument.evaluations).collect::<Vec<_>>()
    });
    assert_eq!(counts, [[1, 1], [2, 0], [1, 0]]);
}

#[test]
fn loops_take_no_space_whatever_they_go_through() {
    let bodies = [
        "(loop)",
        "(let ((x 1)) (cond (#f 1) (x => (lambda (y) (loop)))))",
        "(apply loop '())",
        "(call/cc (lambda (k) (loop)))",
        "(let-values (((a b) (values 1 2))) (loop))",
        "(guard (e (#t (loop))) (raise 'again))",
        "(trace loop) (loop)",
        "(do ((i 0 (+ i 1))) (#f))",
    ];
    for (body, order) in bodies.iter().flat_map(|body| ORDERS.map(|order| (body, order))) {
        let trace = traced_in(order, &format!("(define (loop) {body}) (loop)"), 500);
        assert!(matches!(trace.ending, Ending::StepLimit(500)), "{body}");
        assert!(deepest_stack(&trace) < 12, "{body} in {order:?}");
    }
}

#[test]
fn a_built_in_name_that_is_defined_later_is_still_tail_called() {
    let text = "(define (even? n) (odd? n)) (define (odd? n) (even? n)) (even? 0)";
    assert!(deepest_stack(&traced_in(Order::Applicative, text, 500)) < 5);
}

#[test]
fn the_stack_recovers_from_an_escape() {
    let trace = traced("(define (f k) (+ 1 (k 5))) (list (call/cc f) (- 2))");
    assert_says(&trace, &["| | | eval (k 5)", "| => 5", "| eval (- 2) => -2", "=> (5 -2)"]);
}

#[test]
fn no_handler_can_catch_the_step_limit() {
    let trace = traced_in(Order::Applicative, "(define (f) (f)) (guard (e (#t 1)) (f))", 50);
    assert_eq!(trace.steps.len(), 51);
    assert_says(&trace, &["stopped at the limit of 50 steps, which --max-steps sets"]);
}

#[test]
fn a_failure_ends_the_trace_where_it_happened() {
    let trace = traced("(define (f x) (car x)) (f 5)");
    let last = trace.steps.last().unwrap();
    assert!(matches!(last.event, Event::End));
    assert_eq!(trace.sources.excerpt(last.span), Some("(car x)"));
    assert!(trace.ending.summary().starts_with("error: car expects a pair"));
}

/// What a session prints and the errors that it meets; `None` if it has too many steps to record.
fn session(
    path: &Path,
    text: &str,
    order: Order,
    is_recorded: bool,
) -> Option<(String, Vec<String>)> {
    let mut engine = Engine::builder().order(order).seed(1).build();
    engine.capture_output();
    engine.set_input(std::io::empty());
    engine.set_error_output(std::io::sink());
    if is_recorded {
        start(&mut engine.vm.context, LIMIT, None);
    }
    let errors = engine.transcribe(path, text).iter().map(|it| it.report()).collect();
    if !is_recorded {
        return Some((engine.take_output(), errors));
    }
    let nowhere = (Sources::default(), Span::NONE);
    let trace = finish(&mut engine.vm.context, Ending::Finished(None), order, nowhere);
    let output = trace.steps.iter().map(|step| step.output.as_str()).collect();
    matches!(trace.ending, Ending::Finished(_)).then_some((output, errors))
}

#[test]
fn tracing_changes_no_result_or_backtrace() {
    let lazy = ["diagrams", "lazy-parameters", "orders"].map(|folder| (folder, &ORDERS[..]));
    let others = ["errors", "eval", "inspect", "iterators", "streams", "syntax"];
    let mut changes = Vec::new();
    for (folder, orders) in lazy.into_iter().chain(others.map(|folder| (folder, &ORDERS[..1]))) {
        let mut compared = 0;
        for (path, text) in programs(folder).iter().filter(|(_, it)| !it.starts_with(";; heavy")) {
            for &order in orders {
                let Some(recorded) = session(path, text, order, true) else { continue };
                let plain = session(path, text, order, false).expect("a plain run has no limit");
                let counts = (recorded.1.len(), plain.1.len());
                assert_eq!((recorded.0, counts.0), (plain.0, counts.1), "{path:?} {order:?}");
                let changed =
                    recorded.1.into_iter().zip(plain.1).filter(|(one, other)| one != other);
                changes.extend(changed.map(|(one, other)| format!("traced: {one}plain: {other}")));
                compared += 1;
            }
        }
        assert!(compared > 0, "every program in {folder} is too long");
    }
    assert!(changes.is_empty(), "{}", changes.join("\n"));
}
