//! Any form is expanded and compiled, or refused with a report.
//!
//! Definitions and imports are evaluated, so that later forms can use their macros. Every other
//! form goes inside a procedure that is never called, so that the time is spent on expansion.
//! An engine serves several inputs, since a new one must first expand the built-ins that they name.

#![no_main]

mod confined;

use std::cell::RefCell;

use tarry::{Engine, ErrorKind, Order};

const ORDERS: [Order; 3] = [Order::Applicative, Order::Lazy, Order::LazyMemo];
const INPUTS_FOR_AN_ENGINE: usize = 50;

/// An engine, and how many inputs it has had.
type Used = Option<(Engine, usize)>;

thread_local!(static ENGINES: RefCell<[Used; ORDERS.len()]> = RefCell::default());

fn expand(engine: &mut Engine, text: &str) {
    // A form starts at each bracket in the first column.
    for rest in format!("\n{text}").split("\n(").skip(1) {
        let form = match rest.starts_with("define") || rest.starts_with("import") {
            true => format!("({rest}"),
            false => format!("(lambda () ({rest}\n#f)"),
        };
        if let Err(error) = engine.eval::<()>(&form) {
            assert!(!error.report().is_empty());
            if error.kind() == ErrorKind::Timeout {
                return;
            }
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let order = bytes.len() % ORDERS.len();
    ENGINES.with_borrow_mut(|engines| {
        engines[order].take_if(|(_, inputs)| *inputs == INPUTS_FOR_AN_ENGINE);
        let (engine, inputs) =
            engines[order].get_or_insert_with(|| (confined::engine(ORDERS[order]), 0));
        *inputs += 1;
        expand(engine, &String::from_utf8_lossy(bytes));
    });
});
