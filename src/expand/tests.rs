//! The expander alone, with a host that runs nothing: the trees it makes, and the built-in code.

use std::io;
use std::path::{Path, PathBuf};

use super::tree::{Form, TopLevel};
use super::*;
use crate::builtins::TABLES;
use crate::syntax::{Diagnostic, Reader, Reading, Style, shortened};

struct Idle {
    heap: Heap,
    /// The variables whose definitions it was asked to run.
    defined: Vec<&'static str>,
    /// How many more it runs before it fails.
    patience: usize,
}

impl Host for Idle {
    fn heap(&mut self) -> &mut Heap {
        &mut self.heap
    }

    fn primitive(&mut self, name: Symbol) -> Option<Value> {
        self.primitive_names().contains(&name.name()).then_some(Value::TRUE)
    }

    fn primitive_names(&self) -> Vec<&'static str> {
        let tables = TABLES.iter().map(|&(_, table)| table).chain([crate::inspect::TRACING]);
        tables.flatten().map(|primitive| primitive.name).collect()
    }

    fn run(&mut self, code: TopLevel) -> Result<Value> {
        self.patience = self.patience.checked_sub(1).ok_or_else(|| Error::Host(Box::new(())))?;
        let forms = match code.body.form {
            Form::Sequence(forms) => forms,
            _ => vec![code.body],
        };
        for form in forms {
            if let Form::DefineGlobal(global, _) = form.form {
                self.define(&global, Value::TRUE);
                self.defined.push(global.name.name());
            }
        }
        Ok(Value::UNSPECIFIED)
    }

    fn call(&mut self, _: Value, _: &[Value]) -> Result<Value> {
        Err(Error::Host(Box::new(())))
    }

    fn is_fault(&self, _: &dyn std::any::Any) -> bool {
        false
    }

    fn define(&mut self, global: &Global, value: Value) {
        global.initialize(&mut self.heap, value);
    }

    fn read_file(&mut self, _: &Path) -> io::Result<(SourceId, String)> {
        Err(io::ErrorKind::NotFound.into())
    }

    fn directory(&self, _: SourceId) -> Option<PathBuf> {
        None
    }

    fn loading(&self, source: SourceId) -> Vec<SourceId> {
        vec![source]
    }

    fn peek(&self, _: Option<PathBuf>, _: &str) -> Option<(PathBuf, String)> {
        None
    }

    fn library_directories(&self) -> Vec<PathBuf> {
        Vec::new()
    }

    fn text(&self, _: SourceId) -> &str {
        ""
    }

    fn locate(&self, _: Span) -> Option<(String, usize, usize)> {
        None
    }

    fn adopt(&mut self, _: crate::syntax::Dialect, _: bool) {}

    fn show(&mut self, _: Value, _: bool) -> Result<()> {
        Ok(())
    }

    fn warn(&mut self, warning: Diagnostic) {
        panic!("{}", warning.message);
    }
}

fn start() -> (Expander, Idle) {
    let host = Idle { heap: Heap::new(1 << 28), defined: Vec::new(), patience: usize::MAX };
    (Expander::new(Settings { nesting_limit: 100, fold_case: false }), host)
}

fn input(host: &mut Idle, text: &str) -> Input {
    match Reader::new(SourceId(0)).read(&mut host.heap, text, false) {
        Ok(Reading::Datum(datum)) => Input::from_source(&host.heap, &datum, Order::Applicative),
        _ => panic!("cannot read {text}"),
    }
}

fn expand(expander: &Expander, host: &mut Idle, text: &str) -> Result<Expanded> {
    let input = input(host, text);
    expander.expand(host, &input, Environment::PROGRAM)
}

fn succeed<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(Error::Syntax(fault)) => panic!("{}", fault.message),
        Err(Error::Host(_)) => panic!("the host failed"),
    }
}

#[test]
fn previews_read_as_scheme_and_define_nothing() {
    let (expander, mut host) = start();
    for (text, expected) in [
        ("(define (when (x lazy)) (and x 1))", "(define when (lambda ((x lazy)) (if x 1 #f)))"),
        ("(when a b)", "(if a b)"),
        ("(cond (a 1) (b) (else 2))", "(cond (a 1) (b) (else 2))"),
        ("(let* ((x 1) (x x)) x)", "(let ((x 1)) (let ((x.2 x)) x.2))"),
        ("(case key ((a) 1))", "(let ((key.2 key)) (if (eq? key.2 (quote a)) 1))"),
        ("(cons-stream 1 `(,a b))", "(cons 1 (delay (cons a (quote (b)))))"),
        ("(import (no such))", "(import (no such))"),
    ] {
        let input = input(&mut host, text);
        let datum = succeed(expander.preview(&mut host, &input, Environment::PROGRAM));
        assert_eq!(shortened(datum, Style::Write, 1000), expected);
    }
}

#[test]
fn built_ins_run_once_on_first_mention_and_an_interrupted_load_is_finished() {
    let (expander, mut host) = start();
    succeed(expand(&expander, &mut host, "(import (scheme base) (srfi 41))"));
    assert!(!host.defined.contains(&"map"));
    host.patience = 1;
    assert!(expand(&expander, &mut host, "(list map for-each)").is_err());
    host.patience = usize::MAX;
    for _ in 0..2 {
        succeed(expand(&expander, &mut host, "(list map for-each)"));
        for name in ["map", "for-each"] {
            assert_eq!(host.defined.iter().filter(|&&each| each == name).count(), 1);
        }
    }
}

#[test]
fn all_built_in_code_expands_and_mentions_only_what_is_defined() {
    let (expander, mut host) = start();
    let mut names = expander.begin(&mut host, Environment::CORE).core_names(true);
    names.sort_unstable();
    let twice: Vec<_> = names.windows(2).filter(|pair| pair[0] == pair[1]).collect();
    assert!(twice.is_empty(), "defined twice: {twice:?}");
    for name in names {
        succeed(expander.built_in(&mut host, Symbol::new(name)));
    }
    let mut missing = Vec::new();
    for library in built_in_libraries() {
        succeed(expand(&expander, &mut host, &format!("(import {library})")));
        for (name, _) in library_entries(&mut host.heap, &library) {
            let name = Symbol::new(name);
            if succeed(expander.value(&mut host, name, Environment::PROGRAM)).is_none()
                && !expander.is_keyword(&mut host, name, Environment::PROGRAM)
            {
                missing.push(name);
            }
        }
    }
    // What a library does not export may be mentioned only by its macros.
    let (mut macros, deferred) = (Vec::new(), expander.namespaces.borrow().deferred());
    for (environment, definition) in deferred {
        if succeed(expander.value(&mut host, definition.cell.name, environment)).is_none() {
            macros.push(Rc::as_ptr(&definition.cell));
        }
    }
    for (&(layer, name), definition) in expander.layer_definitions.borrow().iter() {
        if embedded::in_layer(layer, name).is_some_and(|indexed| indexed.is_syntax) {
            macros.push(Rc::as_ptr(&definition.cell));
        }
    }
    let unbound = host.heap.globals().iter().filter(|cell| cell.built_in && cell.get().is_none());
    missing
        .extend(unbound.filter(|cell| !macros.contains(&Rc::as_ptr(cell))).map(|cell| cell.name));
    assert!(missing.is_empty(), "not defined: {missing:?}");
}

#[test]
fn every_default_name_has_help() {
    let entries = default_entries(&mut Heap::new(1 << 28));
    let silent = entries.iter().filter(|entry| entry.help.is_empty());
    assert_eq!(silent.map(|entry| entry.name).collect::<Vec<_>>(), [""; 0]);
    let entry = entries.iter().find(|entry| entry.name == "default-object?").unwrap();
    assert_eq!(entry.signatures, ["(default-object? value)"]);
}

#[test]
fn an_imported_name_is_described_by_its_library() {
    let (expander, mut host) = start();
    assert_eq!(libraries_exporting(&mut host.heap, "weave"), ["(base lazy)"]);
    succeed(expand(&expander, &mut host, "(import (prefix (base lazy) my-))"));
    let entry = expander.describe(&mut host.heap, Symbol::new("my-weave"), Environment::PROGRAM);
    assert!(entry.is_some_and(|entry| entry.name == "weave" && !entry.help.is_empty()));
}

#[test]
fn a_fault_inside_a_macro_is_blamed_on_the_use_that_the_user_wrote() {
    let (expander, mut host) = start();
    for definition in [
        "(define-syntax one (syntax-rules () ((_ 1) 1) ((_ 2) (syntax-error \"two\"))))",
        "(define-syntax outer (syntax-rules () ((_ name x) (define (name) (one x)))))",
    ] {
        succeed(expand(&expander, &mut host, definition));
    }
    for (text, blamed) in [
        ("(outer f 2)", "(outer f 2)"),
        ("(lambda () (outer f 3) (outer g 1) (one 1))", "(outer f 3)"),
        ("(list (one 1) (if))", "(if)"),
    ] {
        let Err(Error::Syntax(fault)) = expand(&expander, &mut host, text) else {
            panic!("{text}")
        };
        assert_eq!(&text[fault.span.start as usize..fault.span.end as usize], blamed);
    }
}
