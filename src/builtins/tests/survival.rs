//! Every public built-in, on awkward arguments, returns or fails: it does not panic or crash.
//!
//! The calls come from the declarations, so a new primitive is covered as soon as it is in a table.
//! An argument that is refused for its type is replaced, which leads the calls past the checks.

use std::time::Duration;

use crate::builtins::{Console, TABLES};
use crate::engine::{Engine, Watchdog};
use crate::expand::{built_in_libraries, default_entries, library_entries};
use crate::heap::{Heap, Value};
use crate::number::Random;
use crate::syntax::{Reader, Reading, Style, shortened};
use crate::vm::{Cause, Context, Presence, Primitive};

const CALLS_FOR_EACH_COUNT: usize = 600;

const DATA: &str = r#"(0 1 2 3 -1 36 255 256 55296 1152921504606846975 -1152921504606846976
    1000000000000000000000000 -1000000000000000000000000 1/2 -7/3 0.0 -0.0 2.0 -1.5 1e308 5e-324
    +inf.0 -inf.0 +nan.0 +i 1.5-2.5i #t #f () #!eof a || #\a #\x0 #\x10FFFF #\ß "" "a" "aßλ" "1/0"
    (1) (1 . 2) (#\a #\b) ((a . 1) (b . 2)) #0=(1 2 . #0#) #1=(#1#) #2=((a . #2#) . #2#)
    #() #(1 2 3) #(#\a) #3=#(#3# #3#) #u8() #u8(255 0 200))"#;

fn primitives() -> impl Iterator<Item = &'static Primitive> {
    TABLES.iter().flat_map(|(_, table)| table.iter())
}

fn call(context: &mut Context, name: &str, arguments: &[Value]) -> Value {
    let primitive = primitives().find(|primitive| primitive.name == name).unwrap();
    (primitive.function)(context, arguments).unwrap()
}

fn awkward_values(context: &mut Context) -> Vec<Value> {
    let Ok(Reading::Datum(data)) = Reader::for_data().read(&mut context.heap, DATA, false) else {
        panic!("the data should be readable");
    };
    let mut values = data.value.list_elements().unwrap();
    let heap = &mut context.heap;
    let (text, promise) = (heap.string("λ (a . \"b\r\n#0# )"), heap.forced_promise(data.value));
    values.extend([promise, heap.cons(Value::ZERO, promise), heap.values(&[]), Value::UNSPECIFIED]);
    let bytes = call(context, "string->utf8", &[text]);
    let closed = call(context, "open-input-string", &[text]);
    call(context, "close-port", &[closed]);
    let table = call(context, "%table", &[Value::symbol("equal"); 3]);
    for &key in &values {
        call(context, "%table-put!", &[table, key, key]);
    }
    values.extend([
        closed,
        table,
        call(context, "open-input-string", &[text]),
        call(context, "open-input-bytevector", &[bytes]),
        call(context, "open-output-string", &[]),
        call(context, "open-output-bytevector", &[]),
        call(context, "%make-error", &[text, data.value]),
    ]);
    values
}

fn exercise(primitive: &Primitive, random: &mut Random) {
    let mut context = Context::new(Heap::new(1 << 20), true);
    context.sandbox = true;
    let console = context.state::<Console>();
    console.set_output(Box::new(std::io::sink()));
    console.set_input(Box::new(std::io::empty()));
    let values = awkward_values(&mut context);
    let mut pick = || values[random.limb() as usize % values.len()];
    let takes_rest = primitive.parameters.iter().any(|each| each.presence == Presence::Rest);
    let most = primitive.parameters.len() + usize::from(takes_rest);
    for count in (0..=most).filter(|&count| primitive.accepts(count)) {
        let mut arguments: Vec<Value> = (0..count).map(|_| pick()).collect();
        for round in 0..CALLS_FOR_EACH_COUNT * count.pow(2).max(1) / 2 {
            let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
                (primitive.function)(&mut context, &arguments).map_err(|fault| *fault.0)
            }));
            let refused = match outcome {
                Ok(Err(Cause::WrongType { value, .. })) => {
                    arguments.iter().position(|&it| it == value)
                }
                Ok(_) => None,
                Err(_) => {
                    let shown = shortened(context.heap.list(&arguments), Style::Write, 300);
                    panic!("{} panics on {shown}", primitive.name);
                }
            };
            if count > 0 {
                arguments[refused.filter(|_| round % 50 != 0).unwrap_or(round % count)] = pick();
            }
        }
    }
}

#[test]
fn every_primitive_survives_awkward_arguments() {
    let mut random = Random::seeded(7);
    for primitive in primitives().filter(|primitive| !primitive.name.starts_with('%')) {
        exercise(primitive, &mut random);
    }
}

/// Gives a procedure that makes the arguments afresh, since some built-ins change theirs.
const APPLY_TO_AWKWARD: &str = "(lambda (procedure picks)
  (let ((ring (list 1 2)) (ones (cons-stream 1 '())))
    (set-cdr! (cdr ring) ring)
    (let ((all (vector 0 2 -1 1.5 (expt 2 70) 'a \"ab\" #\\a #f '() (list 1 2) (cons 1 2) ring (list (list 1))
                       (vector 1 2) ones (delay 1) car list (lambda () 1) (make-equal-hash-table))))
      (apply procedure (map (lambda (pick) (vector-ref all (modulo pick (vector-length all)))) picks)))))";

/// These may rightly go on for ever, on a circular list say, so each call has a time limit.
#[test]
fn every_procedure_written_in_scheme_survives_awkward_arguments() {
    let (mut heap, mut random, mut calls) = (Heap::new(1 << 24), Random::seeded(7), 0);
    let defaults = default_entries(&mut heap).iter().map(|entry| entry.name).collect::<Vec<_>>();
    let libraries = built_in_libraries().into_iter().map(|library| {
        let own =
            library_entries(&mut heap, &library).into_iter().filter(|(_, entry)| entry.is_some());
        (library, own.map(|(name, _)| name).collect())
    });
    for (library, names) in libraries.chain([("(scheme base)".to_owned(), defaults)]) {
        let mut engine = Engine::builder().sandbox(true).max_heap(8 << 20).build();
        // Only the calls are timed: loading a library may take longer than one on a busy machine.
        let watchdog =
            Watchdog::new(Duration::from_millis(20), engine.vm.context.interrupt.clone());
        engine.capture_output();
        engine.set_input(std::io::empty());
        engine.set_error_output(std::io::sink());
        let mut look_up = |text: &str| engine.eval::<crate::Value>(text).ok();
        let driver = look_up(APPLY_TO_AWKWARD).unwrap();
        // Looking up a special form fails, which leaves it out.
        let named = |name| {
            look_up(&format!("(eval '|{name}| (environment '{library}))"))
                .or_else(|| look_up(&format!("|{name}|")))
        };
        let procedures: Vec<_> = names.into_iter().filter_map(named).collect();
        for (procedure, round) in
            procedures.iter().flat_map(|procedure| (0..24).map(move |round| (procedure, round)))
        {
            let picks: Vec<_> =
                (0..[1, 2, 2, 3, 3, round % 5][round % 6]).map(|_| random.limb() as u32).collect();
            watchdog.arm();
            _ = engine.call::<()>(&driver, (procedure.clone(), picks));
            watchdog.disarm();
            engine.vm.context.interrupt.clear();
            calls += 1;
        }
    }
    assert!(calls > 10_000, "only {calls} calls were made");
}

#[test]
fn no_name_is_declared_twice() {
    let mut names = std::collections::HashSet::new();
    for primitive in primitives() {
        assert!(names.insert(primitive.name), "{} is declared twice", primitive.name);
    }
}
