//! The vm's own state: stops and requests, what a redefinition visits, and what is freed.

use super::code::Template;
use super::*;
use crate::Engine;
use crate::heap::{Symbol, Value};

fn engine_with(definitions: &str) -> Engine {
    let mut engine = Engine::builder().native(false).max_stack(1 << 20).build();
    engine.eval::<()>(definitions).unwrap();
    engine
}

fn global(engine: &mut Engine, name: &str) -> Value {
    engine.variable(Symbol::new(name)).ok().flatten().unwrap()
}

fn call(engine: &mut Engine, name: &str, argument: i32) -> Result<Value, Stop> {
    let procedure = global(engine, name);
    engine.vm.call(procedure, &[Value::small(argument)])
}

#[test]
fn a_request_goes_on_with_an_answer_or_an_error() {
    let mut engine = engine_with("(define (ask n) (guard (e (#t (- e))) (+ n (host))))");
    engine.register("host", || ()).unwrap();
    for (answer, expected) in [(Ok(Value::small(2)), 42), (Err(Value::small(2)), -2)] {
        let Err(Stop::Request { name, continuation, .. }) = call(&mut engine, "ask", 40) else {
            panic!("the closure should be asked for");
        };
        assert_eq!(name.name(), "call");
        engine.vm.collect_fully();
        assert_eq!(engine.vm.resume(continuation, answer).ok(), Some(Value::small(expected)));
    }
}

#[test]
fn frames_move_to_the_heap_and_back_up_to_the_limit() {
    let mut engine = engine_with("(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1)))))");
    let Err(Stop::StackFull(backtrace)) = call(&mut engine, "sum", 1_000_000) else {
        panic!("the stack should fill");
    };
    assert!(backtrace.frames.iter().any(|frame| frame.repeats > 10_000));
    assert_eq!(call(&mut engine, "sum", 15_000).ok(), Some(Value::small(112_507_500)));
}

#[test]
fn only_a_failed_run_leaves_its_extent() {
    let mut engine =
        engine_with("(define (within n) (dynamic-wind list (lambda () (/ 1 n)) list))");
    assert!(matches!(call(&mut engine, "within", 0), Err(Stop::Error { .. })));
    assert!(engine.vm.take_failed_extent().is_some_and(|state| !state.get().is_null()));
    assert!(call(&mut engine, "within", 1).is_ok() && engine.vm.take_failed_extent().is_none());
}

#[test]
fn an_interrupt_stops_a_run_until_it_is_cleared() {
    let mut engine = engine_with("(define (same n) n)");
    engine.vm.context.interrupt.raise();
    assert!(matches!(call(&mut engine, "same", 1), Err(Stop::Interrupted(_))));
    engine.vm.context.interrupt.clear();
    assert_eq!(call(&mut engine, "same", 1).ok(), Some(Value::small(1)));
}

#[test]
fn a_redefinition_retires_only_the_routines_that_assumed_it() {
    let mut engine = engine_with(
        "(define op -) (define (user n) (op n)) (define (bystander n) (abs n))
         (user 1) (bystander 1) (define op +)",
    );
    let mut has_routine =
        |name| Template::of(&global(&mut engine, name)).unwrap().known_routine(1).is_some();
    assert_eq!([has_routine("user"), has_routine("bystander")], [false, true]);
    assert_eq!(call(&mut engine, "user", 1).ok(), Some(Value::small(1)));
}

#[test]
fn code_is_freed_with_its_last_closure() {
    let mut engine = engine_with("(define op -) (define kept (lambda (n) (op n))) (kept 1)");
    let units = |engine: &mut Engine| {
        engine.vm.collect_fully();
        engine.vm.units.len()
    };
    let before = units(&mut engine);
    engine.eval::<()>("(set! kept #f)").unwrap();
    assert_eq!(units(&mut engine), before - 1);
    // The freed routine had assumed this.
    assert_eq!(engine.eval::<i32>("(define op +) (op 1)").unwrap(), 1);
}
