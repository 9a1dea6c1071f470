//! Checks that the machine code for the test programs can also be made for AArch64. It is compiled,
//! with Cranelift's verifier on, but not run.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use cranelift_codegen::ir::Function;
use cranelift_codegen::isa;

use crate::native::assembler::Assembler;
use crate::{Builder, Value};

thread_local! {
    static OBSERVED: RefCell<Option<Vec<Function>>> = const { RefCell::new(None) };
}

/// Keeps a copy of each function that this thread compiles during the test.
pub fn observe(function: &Function) {
    OBSERVED
        .with_borrow_mut(|observed| observed.iter_mut().for_each(|all| all.push(function.clone())));
}

fn programs_under(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| programs_under(&entry.unwrap().path())).collect(),
        Err(_) => path
            .extension()
            .is_some_and(|it| it == "scm")
            .then(|| path.to_owned())
            .into_iter()
            .collect(),
    }
}

#[test]
fn the_test_programs_compile_for_aarch64() {
    let triples = ["aarch64-unknown-linux-gnu", "aarch64-apple-darwin"];
    let mut assemblers =
        triples.map(|triple| Assembler::new(isa::lookup_by_name(triple).unwrap()).unwrap());
    let mut compiled = 0;
    for (index, path) in
        programs_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests")).iter().enumerate()
    {
        let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
        if text.starts_with(";; heavy") {
            continue;
        }
        OBSERVED.set(Some(Vec::new()));
        // Without feedback the code is general; with a little it speculates.
        let settings =
            Builder { threshold: Some(if index % 4 == 0 { 0 } else { 2 }), ..Builder::default() };
        let mut engine = settings.sandbox(true).max_heap(64 << 20).build();
        engine.capture_output();
        // Many of the programs end in an error on purpose.
        _ = engine.eval::<Value>(&text);
        for function in OBSERVED.take().unwrap() {
            let code = assemblers[index % 2].assemble(function);
            assert!(
                code.is_some_and(|code| !code.is_empty()),
                "{} does not compile",
                path.display()
            );
            compiled += 1;
        }
    }
    assert!(compiled > 1000, "only {compiled} functions were compiled");
}
