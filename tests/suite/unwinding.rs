//! Exits run after an error that nothing handles: in a host's engine, and in the command.

use std::time::Duration;

use tarry::{Engine, ErrorKind, Value};

const SPIN: &str = "(define level 'outer) (define (spin) (spin))";

fn engine(limit: Duration) -> Engine {
    let mut engine = Engine::builder().timeout(limit).max_heap(8 << 20).build();
    engine.eval::<()>(SPIN).unwrap();
    engine.capture_output();
    engine.set_error_output(std::io::sink());
    engine
}

fn level(engine: &mut Engine) -> String {
    engine.get("level").unwrap()
}

#[test]
fn every_way_into_an_engine_unwinds() {
    let mut engine = engine(Duration::MAX);
    let failing = "(lambda () (fluid-let ((level 'inner)) (car 0)))";
    assert!(engine.eval::<()>(&format!("({failing})")).is_err());
    assert_eq!(level(&mut engine), "outer");
    let failing: Value = engine.eval(failing).unwrap();
    assert!(engine.call::<()>(&failing, ()).is_err());
    assert_eq!(level(&mut engine), "outer");
    assert!(engine.iterate::<()>(failing).next().unwrap().is_err());
    assert_eq!(level(&mut engine), "outer");
    let filling = "(fluid-let ((level 'inner)) (let grow ((all '())) (grow (cons 1 all))))";
    assert_eq!(engine.eval::<()>(filling).unwrap_err().kind(), ErrorKind::HeapLimit);
    assert_eq!(level(&mut engine), "outer");
}

#[test]
fn a_host_gets_the_first_error_with_the_later_ones_as_notes() {
    let program = "(dynamic-wind list (lambda () (error \"one\")) (lambda () (error \"two\")))";
    let error = engine(Duration::MAX).eval::<()>(program).unwrap_err();
    assert_eq!(error.message(), "one");
    assert!(
        error.report().contains("then, while unwinding: <eval>:1:57: two"),
        "{}",
        error.report()
    );
    let errors = engine(Duration::MAX).transcribe("cell", program);
    assert_eq!(errors.iter().map(|each| each.message()).collect::<Vec<_>>(), ["one", "two"]);
}

#[test]
fn exits_that_never_stop_failing_are_given_up() {
    let program = "(define (again) (dynamic-wind list (lambda () (car 0)) again)) (again) 'next";
    let mut engine = engine(Duration::MAX);
    assert_eq!(engine.transcribe("cell", program).len(), 101);
    assert_eq!(engine.take_output(), "next\n");
}

#[test]
fn exits_get_a_fresh_time_limit_once() {
    let mut engine = engine(Duration::from_millis(500));
    let error = engine.eval::<()>("(fluid-let ((level 'inner)) (spin))").unwrap_err();
    assert_eq!((error.kind(), level(&mut engine)), (ErrorKind::Timeout, "outer".into()));
    let error = engine.eval::<()>("(fluid-let ((level 'inner)) (dynamic-wind list spin spin))");
    assert_eq!(
        (error.unwrap_err().kind(), level(&mut engine)),
        (ErrorKind::Timeout, "inner".into())
    );
}

#[test]
fn a_transcript_has_one_time_limit() {
    let mut engine = engine(Duration::from_millis(200));
    engine.register("rest", || std::thread::sleep(Duration::from_millis(80))).unwrap();
    let errors = engine.transcribe("cell", "(rest) (rest) (rest) (rest) 'unreached");
    assert_eq!(errors.iter().map(|each| each.kind()).collect::<Vec<_>>(), [ErrorKind::Timeout]);
    assert_eq!(engine.take_output(), "");
}

#[cfg(feature = "cli")]
#[test]
fn a_program_reports_before_its_exits_run() {
    use crate::process::{piped, tarry};
    let leaving = |body: &str, exit: &str| {
        format!("{SPIN} (dynamic-wind list (lambda () {body}) (lambda () {exit})) (display 'next)")
    };
    let noisy = leaving("(error \"first\")", "(display \"second\" (current-error-port))");
    let outcome = tarry(&["-e", &noisy]);
    outcome.fails(1, "", "error: first");
    assert!(outcome.errors.ends_with("second"), "{outcome:?}");
    tarry(&["--timeout", "500ms", "-e", &leaving("(spin)", "(display 'out)")])
        .fails(1, "out", "timeout");
    tarry(&["-e", &leaving("(car 0)", "(exit 7)")]).fails(7, "", "car");
    piped(&[], leaving("(car 0)", "(exit 7)")).fails(7, "", "car");
}
