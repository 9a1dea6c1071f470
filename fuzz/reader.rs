//! Any text is read or refused, and what is read is written in a way that reads back the same.

#![no_main]

mod confined;

use std::cell::RefCell;

use tarry::{Engine, ErrorKind, Order, Value};

/// Gives the first datum that does not survive being written and read, or #f. What
/// `#!eof` and `#!unspecific` stand for is written between `#<` and `>`, not to be read.
const FIRST_CHANGED: &str = "
(define (written datum) (call-with-output-string (lambda (port) (write datum port))))
(define (first-changed text)
  (let ((port (open-input-string text)))
    (let next ()
      (let ((datum (guard (error ((error? error) #f)) (read port))))
        (cond ((eof-object? datum) #f)
              ((or (not datum) (string-search-forward \"#<\" (written datum) 0)) (next))
              ((equal? datum (read (open-input-string (written datum)))) (next))
              (else (written datum)))))))";

fn engine() -> Engine {
    let mut engine = confined::engine(Order::Applicative);
    engine.eval::<()>(FIRST_CHANGED).unwrap();
    engine
}

thread_local!(static ENGINE: RefCell<Engine> = RefCell::new(engine()));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    ENGINE.with_borrow_mut(|engine| {
        let first_changed: Value = engine.get("first-changed").unwrap();
        match engine.call::<Option<String>>(&first_changed, (&*text,)) {
            Ok(changed) => assert_eq!(changed, None),
            Err(error) if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::HeapLimit) => {}
            Err(error) => panic!("{}", error.report()),
        }
    });
    // As source, the text also gets places and reports. It may close the quotation and run, so it
    // has an engine of its own.
    if let Err(error) = confined::engine(Order::Applicative).eval::<()>(&format!("'({text}\n)")) {
        assert!(!error.report().is_empty());
    }
});
