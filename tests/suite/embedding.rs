//! The library's public API.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use tarry::{Engine, Error, ErrorKind, FromScheme, IntoScheme, Order, Stream, Value};

use crate::scratch::Scratch;

type Outcome = Result<(), Error>;

#[track_caller]
fn failure(engine: &mut Engine, text: &str) -> Error {
    engine.eval::<()>(text).unwrap_err()
}

#[test]
fn values_convert_both_ways() -> Outcome {
    fn round_trip<T>(value: T, written: &str) -> Outcome
    where
        T: IntoScheme + FromScheme + Clone + PartialEq + std::fmt::Debug,
    {
        let mut engine = Engine::new();
        let handle = engine.value(value.clone())?;
        assert_eq!(engine.write(&handle)?, written);
        assert_eq!(engine.convert::<T>(&handle)?, value);
        Ok(())
    }
    round_trip(i64::MIN, "-9223372036854775808")?;
    round_trip(i128::MIN, &i128::MIN.to_string())?;
    round_trip(u128::MAX, &u128::MAX.to_string())?;
    round_trip(vec![0_u8, 255], "(0 255)")?;
    round_trip((1.5, 'λ'), "(1.5 . #\\λ)")?;
    round_trip(vec![Some("a".to_owned()), None], "(\"a\" #f)")?;
    round_trip(true, "#t")?;
    let mut engine = Engine::new();
    assert_eq!(engine.eval::<Vec<f64>>("#(1 1/2)")?, [1.0, 0.5]);
    assert_eq!(engine.convert::<String>(&engine.symbol("name"))?, "name");
    Ok(())
}

#[test]
fn a_value_of_the_wrong_type_is_an_error() {
    let mut engine = Engine::new();
    let error = engine.eval::<u8>("256").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conversion);
    assert_eq!(error.to_string(), "expected an exact integer that fits u8, but got the number 256");
    assert!(engine.eval::<u64>("-1").is_err() && engine.eval::<i128>("(expt 2 200)").is_err());
    assert!(engine.eval::<Vec<i32>>("'#0=(1 . #0#)").is_err());
}

#[test]
fn an_error_carries_its_place() {
    fn sendable(error: Error) -> Box<dyn std::error::Error + Send + Sync> {
        error.into()
    }
    let mut engine = Engine::new();
    let error = failure(&mut engine, "(define (f x)\n  (car x))\n(f 1)");
    let place = error.place().unwrap();
    assert_eq!((error.kind(), place.line, place.column), (ErrorKind::Runtime, 2, 3));
    assert!(error.report().contains("2 |   (car x))\n  |   ^^^^^^^\n  = in f\n"));
    assert_eq!(sendable(error).to_string(), "<eval>:2:3: car expects a pair, but got the number 1");
    assert_eq!(failure(&mut engine, "(if)").kind(), ErrorKind::Syntax);
    assert_eq!(failure(&mut engine, "(exit 4)").kind(), ErrorKind::Exit(4));
}

#[test]
fn variables_and_procedures_cross_over() -> Outcome {
    let folder = Scratch::new(&[("a.scm", "(define (scaled x) (* x factor)) 'done")]);
    let mut engine = Engine::new();
    assert_eq!(engine.load::<String>(folder.0.join("a.scm"))?, "done");
    let (scaled, plus) = (engine.get("scaled")?, engine.get("+")?);
    for factor in [2, 3] {
        engine.define("factor", factor)?;
        assert_eq!(engine.call::<i32>(&scaled, (7,))?, 7 * factor);
    }
    assert_eq!(engine.call::<i32>(&plus, (1..=100).collect::<Vec<_>>())?, 5050);
    assert!(engine.get::<Value>("missing").is_err() && engine.call::<()>(&scaled, ()).is_err());
    Ok(())
}

#[test]
fn a_handle_follows_its_value_through_collections() -> Outcome {
    let mut engine = Engine::new();
    let list: Value = engine.eval("(list \"a\" 2.5e+300)")?;
    engine
        .eval::<()>("(do ((i 0 (+ i 1))) ((= i 200)) (set-car! (list 0) (make-vector 10000 i)))")?;
    assert_eq!(engine.write(&list)?, "(\"a\" 2.5e+300)");
    Ok(())
}

#[test]
fn engines_share_nothing() -> Outcome {
    let (mut one, mut other) = (Engine::new(), Engine::new());
    let list: Value = one.eval("(define car cdr) (list 1 2)")?;
    assert_eq!(other.eval::<i32>("(car '(1 2))")?, 1);
    drop(one);
    other.register("smuggle", {
        let list = list.clone();
        move || list.clone()
    })?;
    let errors = [
        other.write(&list).unwrap_err(),
        other.convert::<Vec<i32>>(&list).unwrap_err(),
        other.define("x", vec![&list]).unwrap_err(),
        other.call::<()>(&list, ()).unwrap_err(),
        other.iterate::<i32>(list.clone()).next().unwrap().unwrap_err(),
        failure(&mut other, "(smuggle)"),
    ];
    assert!(errors.iter().all(|error| error.message().ends_with("belongs to another engine")));
    Ok(())
}

#[test]
fn closures_take_typed_arguments_and_keep_state() -> Outcome {
    let mut engine = Engine::new();
    let mut total = 0;
    engine.register("add!", move |amount: i64| {
        total += amount;
        total
    })?;
    engine.register("parse", |text: String| text.parse::<i32>())?;
    assert_eq!(engine.eval::<Vec<i64>>("(map add! (list 1 (parse \"20\")))")?, [1, 21]);
    let mut message = |text| failure(&mut engine, text).to_string();
    assert_eq!(
        message(" (parse 1)"),
        "<eval>:1:2: parse: expected a string or a symbol, but got the number 1"
    );
    assert_eq!(message("(add!)"), "<eval>:1:1: add!: expected 1 argument, but got 0");
    let caught: String = engine.eval("(guard (e (#t (error-object-message e))) (parse \"x\"))")?;
    assert_eq!(caught, "parse: invalid digit found in string");
    Ok(())
}

#[test]
fn a_panic_is_an_error_and_the_engine_goes_on() -> Outcome {
    struct Grenade;
    impl Drop for Grenade {
        fn drop(&mut self) {
            panic!("dropped");
        }
    }
    let mut engine = Engine::new();
    let grenade = Grenade;
    engine.register("fail", move || -> i32 { panic!("on purpose {}", size_of_val(&grenade)) })?;
    assert_eq!(failure(&mut engine, "(fail)").message(), "fail: panicked: on purpose 0");
    engine.eval::<()>(
        "(set! fail #f) (do ((i 0 (+ i 1))) ((= i 200)) (set! fail (make-vector 10000 i)))",
    )?;
    assert_eq!(engine.eval::<i32>("(+ 1 2)")?, 3);
    Ok(())
}

#[test]
fn streams_lists_and_generators_are_iterators() -> Outcome {
    for source in [
        "(stream 1 2 3)",
        "'(1 2 3)",
        "(import (srfi 41)) (stream 1 2 3)",
        "(import (tarry iter)) (define-generator (g) (yield 1) (yield-from '(2 3))) (g)",
    ] {
        let mut engine = Engine::new();
        let source = engine.eval(source)?;
        assert_eq!(engine.iterate(source).collect::<Result<Vec<i32>, _>>()?, [1, 2, 3]);
    }
    Ok(())
}

#[test]
fn an_iterator_forces_no_more_than_it_gives() -> Outcome {
    let mut engine = Engine::new();
    let stream = engine.eval("(cons-stream 1 (error \"too far\"))")?;
    let mut elements = engine.iterate::<i32>(stream);
    assert_eq!(elements.next().unwrap()?, 1);
    assert_eq!(elements.next().unwrap().unwrap_err().message(), "too far");
    assert!(elements.next().is_none());
    Ok(())
}

#[test]
fn an_iterator_is_asked_once_for_each_element_that_is_needed() -> Outcome {
    for memoize in [true, false] {
        let mut engine = Engine::builder().memoize(memoize).build();
        let taken = Rc::new(Cell::new(0));
        let counter = taken.clone();
        engine.define("s", Stream::new((10..).inspect(move |_| counter.set(counter.get() + 1))))?;
        assert_eq!(engine.eval::<Vec<i32>>("(list (stream-ref s 2) (stream-ref s 2))")?, [12, 12]);
        assert_eq!(taken.get(), 3);
    }
    Ok(())
}

#[test]
fn a_pipeline_through_both_sides_runs_in_a_small_heap() -> Outcome {
    let mut engine = Engine::builder().max_heap(1 << 20).build();
    let doubled = engine.eval("(lambda (s) (stream-map (lambda (x) (* 2 x)) s))")?;
    let stream = engine.call(&doubled, (Stream::new(0..200_000),))?;
    assert_eq!(engine.iterate::<i64>(stream).sum::<Result<i64, _>>()?, 200_000 * 199_999);
    let walk = engine.eval("(lambda (s) (stream-ref s 200000))")?;
    assert_eq!(engine.call::<i32>(&walk, (Stream::new(0..),))?, 200_000);
    Ok(())
}

#[test]
fn the_console_can_be_replaced() -> Outcome {
    let mut engine = Engine::new();
    engine.capture_output();
    engine.set_input("(a b)".as_bytes());
    engine.set_error_output(std::io::sink());
    engine.eval::<()>("(display (read))")?;
    assert_eq!((engine.take_output(), engine.take_output()), ("(a b)".into(), String::new()));
    let errors = engine.transcribe("cell", "1 oops (define x 2) x");
    assert_eq!(engine.take_output(), "\n1\n2\n");
    assert_eq!(
        errors.iter().map(Error::to_string).collect::<Vec<_>>(),
        ["cell:1:3: unbound variable: oops"]
    );
    Ok(())
}

#[test]
fn a_writer_that_panics_under_hot_code_is_an_error() {
    struct Fragile;
    impl std::io::Write for Fragile {
        fn write(&mut self, _: &[u8]) -> std::io::Result<usize> {
            panic!("broken")
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    let mut engine = Engine::new();
    engine.set_output(Fragile);
    let error = failure(&mut engine, "(do ((n 0 (+ n 1))) (#f) (if (= n 100000) (display n)))");
    assert_eq!(error.message(), "display: the host's writer: panicked: broken");
}

#[test]
fn settings_take_effect() -> Outcome {
    let mut engine = Engine::builder().order(Order::LazyMemo).sandbox(true).fold_case(true).build();
    assert_eq!(engine.eval::<i32>("(define (second-of a b) b) (SECOND-OF (car 0) (+ 1 2))")?, 3);
    assert!(failure(&mut engine, "(load \"a\")").message().contains("sandbox"));
    Ok(())
}

#[test]
fn the_engine_goes_on_after_each_limit() -> Outcome {
    let mut engine = Engine::builder().max_heap(8 << 20).max_stack(1 << 20).build();
    assert_eq!(failure(&mut engine, "(let down () (+ 1 (down)))").kind(), ErrorKind::StackLimit);
    assert_eq!(
        failure(&mut engine, "(let grow ((l '())) (grow (cons 1 l)))").kind(),
        ErrorKind::HeapLimit
    );
    assert_eq!(engine.eval::<i32>("(length (iota 100000))")?, 100_000);
    let mut engine = Engine::builder().timeout(Duration::from_secs(1)).build();
    assert_eq!(failure(&mut engine, "(let spin () (spin))").kind(), ErrorKind::Timeout);
    assert_eq!(engine.eval::<i32>("(+ 1 2)")?, 3);
    Ok(())
}

#[test]
fn another_thread_can_interrupt() -> Outcome {
    let mut engine = Engine::new();
    let (interrupter, (started, starts)) = (engine.interrupter(), std::sync::mpsc::channel());
    engine.register("started", move || started.send(()))?;
    std::thread::spawn(move || starts.recv().map(|()| interrupter.interrupt()));
    let program = "(let spin ((n 0)) (if (= n 100000) (started)) (spin (+ n 1)))";
    assert_eq!(failure(&mut engine, program).kind(), ErrorKind::Interrupted);
    assert_eq!(engine.eval::<i32>("(+ 1 2)")?, 3);
    Ok(())
}

#[test]
fn the_defaults_suit_an_ordinary_thread() {
    let work = || {
        let mut engine = Engine::new();
        let deep = "(define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1))))) (depth 300000)";
        assert_eq!(engine.eval::<i32>(deep).unwrap(), 300_000);
        for (open, close) in
            [("(do () (#t ", "))"), ("(guard (e (1 2)) ", ")"), ("(case 1 ((1) ", "))")]
        {
            let nested = |depth: usize| format!("{}1{}", open.repeat(depth), close.repeat(depth));
            let refusal =
                (1..).step_by(8).find_map(|depth| engine.eval::<i32>(&nested(depth)).err());
            assert!(refusal.unwrap().message().contains("nested too deeply"));
        }
        let endless = "(define-macro (again) (eval '(again))) (again)";
        assert!(failure(&mut engine, endless).message().contains("nested too deeply"));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn dropping_an_engine_drops_what_it_was_lent() -> Outcome {
    let token = Rc::new(());
    let mut engine = Engine::new();
    let (lent, procedure) = (token.clone(), engine.eval::<Value>("(lambda () (count))")?);
    engine.register("count", move || (Rc::strong_count(&lent), procedure.clone()))?;
    engine.define("s", Stream::new(std::iter::repeat(token.clone()).map(|_| 1)))?;
    drop(engine);
    assert_eq!(Rc::strong_count(&token), 1);
    Ok(())
}

#[test]
fn a_home_made_stream_can_be_iterated() {
    let mut engine = Engine::new();
    let stream = engine.eval("(let from ((n 1)) (cons n (lambda () (from (+ n 1)))))").unwrap();
    let first: Result<Vec<i64>, _> = engine.iterate(stream).take(3).collect();
    assert_eq!(first.unwrap(), [1, 2, 3]);
}
