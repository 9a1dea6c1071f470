//! Hosts that replace, swap or re-enter the engine that is lent to a conversion.

use std::cell::RefCell;
use std::rc::Rc;

use tarry::{Engine, Error, ErrorKind, IntoScheme, Stream, Value};

/// Converts itself by doing something to the engine.
struct Meddler<Action>(Action);

impl<Action: FnOnce(&mut Engine)> IntoScheme for Meddler<Action> {
    fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error> {
        self.0(engine);
        engine.value(vec![1, 2])
    }
}

fn replacer() -> impl IntoScheme {
    Meddler(|engine: &mut Engine| *engine = Engine::new())
}

/// Each has frames, winds, machine code or an expansion waiting when it calls the host.
const CALLERS: [&str; 7] = [
    "(list (list 'waiting) (host))",
    "(guard (e (#t e)) (dynamic-wind list host list))",
    "(do ((i 0 (+ i 1)) (all '() (cons i all))) ((= i 9000) (cons (host) all)))",
    "(define-macro (early) (host)) (let ((text \"waiting\")) (list text (early) text))",
    "(define-macro (early) (host)) (guard (e (#t e)) (eval '(list \"waiting\" (early))))",
    "(dynamic-wind list (lambda () (car 0)) host)",
    "(define-macro (early) (dynamic-wind list (lambda () (car 0)) host)) (eval '(early))",
];

#[test]
fn an_engine_that_is_replaced_under_its_program_gives_an_error() {
    for program in CALLERS {
        let mut engine = Engine::new();
        engine.register("host", replacer).unwrap();
        let error = engine.eval::<()>(program).unwrap_err();
        assert!(error.report().contains("replaced the engine"), "{program}: {}", error.report());
        assert_eq!(engine.eval::<i32>("(+ 1 2)").unwrap(), 3);

        engine.register("host", replacer).unwrap();
        engine.capture_output();
        engine.set_error_output(std::io::sink());
        let errors = engine.transcribe("cell", &format!("{program} (define after 1)"));
        assert_eq!(errors.last().map(Error::kind), Some(ErrorKind::Conversion), "{program}");
        assert!(engine.get::<()>("after").is_err());
    }
}

#[test]
fn an_item_of_a_stream_may_replace_the_engine() {
    let mut engine = Engine::new();
    assert!(engine.value(Stream::new([replacer()])).is_err());
    let stream = engine.value(Stream::new([None, Some(replacer())])).unwrap();
    let items: Vec<_> = engine.iterate::<()>(stream).map(|item| item.is_ok()).collect();
    assert_eq!(items, [true, false]);
    let list: Value = engine.get("list").unwrap();
    assert!(engine.call::<()>(&list, ("made first", replacer())).is_err());
    assert!(engine.value(("made first", replacer())).is_err());
}

#[test]
fn an_engine_that_is_swapped_out_can_be_used_again() {
    let spare = Rc::new(RefCell::new(Engine::new()));
    let mut engine = Engine::builder().timeout(std::time::Duration::from_millis(500)).build();
    let other = spare.clone();
    let swapper = move || {
        let other = other.clone();
        Meddler(move |engine: &mut Engine| std::mem::swap(engine, &mut other.borrow_mut()))
    };
    engine.register("host", swapper).unwrap();
    assert!(engine.eval::<()>("(define kept 5) (list (host))").is_err());
    let mut original = spare.replace(Engine::new());
    assert_eq!(original.get::<i32>("kept").unwrap(), 5);
    assert_eq!(original.eval::<()>("(let spin () (spin))").unwrap_err().kind(), ErrorKind::Timeout);
}

#[test]
fn a_conversion_may_run_programs_that_move_everything() {
    let mut engine = Engine::builder().max_heap(4 << 20).build();
    let churn = |engine: &mut Engine| {
        let mut moved = std::mem::take(engine);
        moved.eval::<()>("(do ((i 0 (+ i 1))) ((= i 40)) (make-vector 40000 i))").unwrap();
        moved.eval::<()>("(fluid-let ((level 'inner)) (car 0))").unwrap_err();
        *engine = moved;
    };
    engine.register("host", move || Meddler(churn)).unwrap();
    let program = "(define level 'outer) (define-macro (early) (cons '+ (host)))
                   (list (list \"waiting\") (host) (early) level)";
    let result: Value = engine.eval(program).unwrap();
    assert_eq!(engine.write(&result).unwrap(), "((\"waiting\") (1 2) 3 outer)");
}

#[test]
fn endless_reentry_is_refused() {
    struct Deeper;
    impl IntoScheme for Deeper {
        fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error> {
            engine.register("host", || Deeper)?;
            engine.eval("(host)")
        }
    }
    let error = Engine::new().value(Deeper).unwrap_err();
    assert!(error.message().ends_with("may be nested only 32 deep"), "{error}");
}

#[test]
fn a_drop_during_a_collection_may_use_handles_and_other_engines() {
    struct Busy(Value, Rc<RefCell<Vec<Value>>>);
    impl Busy {
        fn handle(&self) -> Value {
            self.0.clone()
        }
    }
    impl Drop for Busy {
        fn drop(&mut self) {
            Engine::new().eval::<()>("(iota 100000)").unwrap();
            self.1.borrow_mut().push(self.0.clone());
        }
    }
    let (mut engine, rescued) = (Engine::builder().max_heap(4 << 20).build(), Rc::default());
    let busy = Busy(engine.eval("(list \"kept\")").unwrap(), Rc::clone(&rescued));
    engine.register("host", move || Busy::handle(&busy)).unwrap();
    engine
        .eval::<()>("(set! host #f) (do ((i 0 (+ i 1))) ((= i 40)) (make-vector 40000 i))")
        .unwrap();
    assert_eq!(engine.write(&rescued.borrow()[0]).unwrap(), "(\"kept\")");
}
